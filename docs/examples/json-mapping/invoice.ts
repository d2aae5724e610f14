import { Params } from 'annolens';
import { JsonAlias, JsonCreator, JsonIgnore, JsonProperty } from './annotations.js';

export class Money {
  constructor(
    readonly cents: number,
    readonly currency: string,
  ) {}

  @JsonCreator
  @Params(JsonProperty('cents'), JsonProperty('currency'))
  static of(cents: number, currency = 'EUR') {
    return new Money(cents, currency.toUpperCase());
  }
}

@JsonCreator
@Params([JsonProperty('item'), JsonAlias('product')], JsonProperty({ value: 'price', type: () => Money }))
export class Line {
  constructor(
    readonly item: string,
    readonly price: Money,
  ) {}
}

export class Invoice {
  @JsonProperty('invoice_id') @JsonAlias(['id', 'number']) id = '';
  @JsonProperty({ type: () => Line }) lines: Line[] = [];
  @JsonIgnore approved = false;
  note = '';

  @JsonProperty('total_cents')
  get total() {
    return this.lines.reduce((sum, { price }) => sum + price.cents, 0);
  }
}
