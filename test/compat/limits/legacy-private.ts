import { getDeclaredFields } from 'annolens';
import { show, Tag } from '../fixture/tags.js';

class Vault {
  @Tag('field') #code = 0;
  peek() {
    return this.#code;
  }
}

export const questions = { fields: () => getDeclaredFields(Vault).map(show) };
