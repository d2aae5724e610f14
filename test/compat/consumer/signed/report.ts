import { describe } from './describe.js';
import { Labels, Order, Orders } from './model.js';
import { Shop } from './shop.js';

export const report = {
  ...describe({ Order, Orders, Labels, Shop }),
  line: /shop\.ts:(\d+)/.exec(Shop.fail().stack!)?.[1],
};
