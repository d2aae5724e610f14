import { getDescriptiveType, Order } from 'annolens';
import { Component } from '../annotations.js';
import { PostProcessor } from '../post-processor.js';

@Component
@Order(2)
export class Announcer extends PostProcessor {
  process(bean: object, name: string) {
    console.log(`created ${name}: ${getDescriptiveType(bean)}${Object.isSealed(bean) ? ', sealed' : ''}`);
    return bean;
  }
}

@Component
@Order(1)
export class Sealer extends PostProcessor {
  process(bean: object) {
    return Object.seal(bean);
  }
}
