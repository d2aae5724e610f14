import { Params } from 'annolens';
import { Autowired, Bean, Configuration, PostConstruct, PreDestroy, Repository, Value } from '../annotations.js';

export class Pool {
  constructor(readonly url: string) {}

  @PostConstruct
  open() {
    console.log(`opened ${this.url}`);
  }

  @PreDestroy
  close() {
    console.log(`closed ${this.url}`);
  }
}

export class Table {
  readonly rows: string[] = [];
  constructor(readonly pool: Pool) {}
}

@Configuration
export class Storage {
  @Value('database.url') url!: string;

  @Bean(Pool)
  pool() {
    return new Pool(this.url);
  }

  @Bean(Table)
  ordersTable() {
    // It reads like a second pool, but is the container's one.
    return new Table(this.pool());
  }
}

@Repository('orders')
@Params(Autowired(() => Table))
export class OrderRepository {
  constructor(readonly table: Table) {}
}
