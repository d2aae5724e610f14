export type Key = string | number;

export interface Store<T> {
  find(key: Key): T | undefined;
}
