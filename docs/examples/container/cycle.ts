import { Autowired, Service } from './annotations.js';

@Service
export class Billing {
  @Autowired(() => Shipping) shipping!: Shipping;
}

@Service
export class Shipping {
  @Autowired(() => Billing) billing!: Billing;
}
