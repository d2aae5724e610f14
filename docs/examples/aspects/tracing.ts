import { defineAnnotation, getQualifiedMethodName, Order } from 'annolens';
import { After, AfterThrowing, Before, type Call } from './advice.js';

export const Traced = defineAnnotation('Traced', { targets: ['class', 'method'] });

@Order(1)
export class Tracing {
  constructor(private readonly log: (line: string) => void) {}

  @Before(Traced)
  enter({ method, args }: Call) {
    this.log(`${getQualifiedMethodName(method)}(${args.join(', ')})`);
  }

  @After(Traced)
  leave(_: Call, result: unknown) {
    this.log(`  returned ${String(result)}`);
  }

  @AfterThrowing(Traced)
  fail(_: Call, error: unknown) {
    this.log(`  threw ${String(error)}`);
  }
}
