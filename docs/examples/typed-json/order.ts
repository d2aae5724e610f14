import { Json } from './mapper.js';

export enum Status {
  Open = 'open',
  Paid = 'paid',
}

export enum Speed {
  Standard,
  Express,
}

@Json
export class Line {
  item!: string;
  count = 1;
}

@Json
export class Entity<Id> {
  id!: Id;
  created!: Date;
}

@Json
export class Order extends Entity<number> {
  status!: Status;
  speed: Speed = Speed.Standard;
  lines!: Line[];
  shipped: Date | null = null;
  note?: string;
  private approved = false;

  isApproved(): boolean {
    return this.approved;
  }
}
