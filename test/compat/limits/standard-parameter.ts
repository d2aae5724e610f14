import { getMethod, getParameters } from 'annolens';
import { show, Tag } from '../fixture/tags.js';

class Users {
  find(@Tag('id') _id: string) {}
}

export const questions = { parameters: () => getParameters(getMethod(Users, 'find')).map(show) };
