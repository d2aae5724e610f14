// Types alone: nothing of this file is left at run time.
export interface Order {
  item: string;
}

export interface Customer {
  email: string;
}

export interface Store<T> {
  add(row: T): void;
  all(): readonly T[];
}

export interface Channel {
  send(to: Customer, text: string): string;
}

export interface Audit {
  record(text: string): void;
}
