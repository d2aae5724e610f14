import { Json } from './mapper.js';

@Json
export class Page<T> {
  items!: T[];
  next?: Page<T>;
}

@Json
export class Report {
  totals?: Page<number>;
  weeks?: Page<Page<Date>>;
  filter?: object;
  extra?: any;
  /** The mapper has no rule for a `Map`, and says so if the input has this field. */
  byItem?: Map<string, number>;
}
