import {
  type AnnotationType,
  type Class,
  type ConstructorHandle,
  doWithFields,
  type FieldHandle,
  findConstructor,
  findMergedAnnotation,
  getParameters,
  hasAnnotation,
  instantiateClass,
  invokeDeclaredMethod,
  invokeMethod,
  isAnnotated,
  isAssignable,
  type MethodHandle,
  type ParameterHandle,
  selectMethods,
  setField,
} from 'annolens';
import {
  Autowired,
  Configuration,
  Lazy,
  PostConstruct,
  PreDestroy,
  Primary,
  Qualifier,
  Scope,
  Value,
} from './annotations.js';
import type { Environment } from './conditions.js';
import { type Definition, readDefinitions } from './definitions.js';
import { enhance } from './enhance.js';
import { PostProcessor } from './post-processor.js';

export class Container {
  readonly #environment: Environment;
  readonly #definitions: readonly Definition[];
  readonly #processors: readonly PostProcessor[] = [];
  readonly #singletons = new Map<Definition, object>();
  /** The singletons as they were before post-processing, newest first. */
  readonly #toDestroy: object[] = [];
  readonly #inCreation: string[] = [];

  constructor(classes: readonly Class[], environment: Environment) {
    this.#environment = environment;
    this.#definitions = readDefinitions(classes, environment);
    this.#processors = this.getAll(PostProcessor);
    for (const definition of this.#definitions)
      if (isSingleton(definition) && !isAnnotated(definition.element, Lazy)) this.#bean(definition, Object);
  }

  /** The one bean of a class, or of several the `@Primary` one. */
  get<T extends object>(type: Class<T>, name?: string): T {
    const candidates = this.#candidates(type, name);
    const [chosen, rival] =
      candidates.length > 1 ? candidates.filter(({ element }) => isAnnotated(element, Primary)) : candidates;
    if (chosen && !rival) return this.#bean(chosen, type);
    const found = candidates.map((each) => each.name).join(', ') || 'none';
    throw new Error(`Expected one ${type.name}${name ? ` named '${name}'` : ''}, but found ${found}`);
  }

  getAll<T extends object>(type: Class<T>, name?: string): T[] {
    return this.#candidates(type, name).map((definition) => this.#bean(definition, type));
  }

  close(): void {
    for (const bean of this.#toDestroy.splice(0)) invokeAll(bean, PreDestroy);
  }

  #candidates(type: Class, name?: string): Definition[] {
    return this.#definitions.filter((each) => isAssignable(type, each.type) && (!name || each.name === name));
  }

  #bean<T extends object>(definition: Definition, type: Class<T>): T {
    return checked(definition.name, this.#singletons.get(definition) ?? this.#create(definition), type);
  }

  #create(definition: Definition): object {
    const { name } = definition;
    if (this.#inCreation.includes(name))
      throw new Error(`Dependency cycle: ${[...this.#inCreation, name].join(' -> ')}`);
    this.#inCreation.push(name);
    try {
      const bean = this.#instantiate(definition);
      doWithFields(bean, (field) => {
        const value = this.#resolve(field);
        if (value !== undefined) setField(field, bean, value);
      });
      invokeAll(bean, PostConstruct);
      const processed = this.#processors.reduce((current, processor) => processor.process(current, name), bean);
      if (isSingleton(definition)) {
        this.#singletons.set(definition, processed);
        this.#toDestroy.unshift(bean);
      }
      return processed;
    } finally {
      this.#inCreation.pop();
    }
  }

  #instantiate({ name, type, factory }: Definition): object {
    if (factory) {
      const { owner, method } = factory;
      // The user's own body, not the generated override.
      const bean = invokeDeclaredMethod(method, this.#bean(owner, Object), ...this.#argumentsOf(method));
      return checked(name, bean, type);
    }
    const cls = hasAnnotation(type, Configuration) ? enhance(type, (other) => this.get(Object, other)) : type;
    return instantiateClass(cls, ...this.#argumentsOf(findConstructor(type)));
  }

  #argumentsOf(owner: MethodHandle | ConstructorHandle | undefined): unknown[] {
    return owner ? getParameters(owner).map((parameter) => this.#resolve(parameter)) : [];
  }

  /** Fields and parameters are both elements, so one function serves both. */
  #resolve(point: FieldHandle | ParameterHandle): unknown {
    const { properties } = this.#environment;
    const key = findMergedAnnotation(point, Value)?.value;
    if (key !== undefined) {
      if (!properties.has(key)) throw new Error(`${this.#inCreation.at(-1)} needs the property '${key}'`);
      return properties.get(key);
    }
    const autowired = findMergedAnnotation(point, Autowired);
    if (!autowired) return undefined;
    const [type, name] = [autowired.value(), findMergedAnnotation(point, Qualifier)?.value];
    if (autowired.list) return this.getAll(type, name);
    return autowired.optional && !this.#candidates(type, name).length ? undefined : this.get(type, name);
  }
}

function checked<T extends object>(name: string, bean: unknown, type: Class<T>): T {
  if (bean instanceof type) return bean;
  throw new Error(`The bean '${name}' is no ${type.name}`);
}

function isSingleton({ element }: Definition): boolean {
  return findMergedAnnotation(element, Scope)?.value !== 'prototype';
}

function invokeAll(bean: object, callback: AnnotationType): void {
  for (const [method] of selectMethods(bean, callback)) invokeMethod(method, bean);
}
