import { describe } from './describe.js';
import { Labels, Order, Orders } from './model.js';
import { fail, Shop } from './shop.js';

export const report = {
  ...describe({ Order, Orders, Labels, Shop }),
  line: /shop\.ts:(\d+)/.exec(fail().stack!)?.[1],
};
