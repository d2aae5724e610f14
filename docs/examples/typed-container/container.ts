import { type Class, defineAnnotation, getConstructor, hasAnnotation } from 'annolens';
import { getSignature, isAssignableType, type ParameterSignature } from 'annolens/signatures';

/** Any decorator gives a class a signature. This one also says that the container may create it. */
export const Component = defineAnnotation('Component', { targets: ['class'] });
/** Wins where several beans fit one parameter. */
export const Primary = defineAnnotation('Primary', { targets: ['class'] });

/** Creates each component once. A constructor's parameter types say which others it is given. */
export class Container {
  readonly #components: readonly Class[];
  readonly #beans = new Map<Class, unknown>();

  constructor(classes: readonly Class[]) {
    this.#components = classes.filter((cls) => hasAnnotation(cls, Component));
  }

  get<T extends object>(cls: Class<T>): T {
    return this.#beanOf(cls, []) as T;
  }

  /** `path` holds the classes that wait for this one. */
  #beanOf(cls: Class, path: readonly Class[]): unknown {
    if (this.#beans.has(cls)) return this.#beans.get(cls);
    if (!this.#components.includes(cls)) throw new Error(`${cls.name} is no component of this container.`);
    if (path.includes(cls)) throw new Error(`Dependency cycle: ${[...path, cls].map(({ name }) => name).join(' -> ')}`);
    const { parameters } = getSignature(getConstructor(cls));
    const args = parameters.map((parameter) => this.#argumentFor(parameter, cls, [...path, cls]));
    const bean: unknown = Reflect.construct(cls, args);
    this.#beans.set(cls, bean);
    return bean;
  }

  #argumentFor({ name, type, isOptional }: ParameterSignature, owner: Class, path: readonly Class[]): unknown {
    const place = `parameter '${name}' of ${owner.name}`;
    if (!type) throw new Error(`The ${place} needs a type.`);
    const wanted = type.kind === 'array' ? type.element : type;
    const fitting = this.#components.filter((cls) => isAssignableType(wanted, cls));
    if (type.kind === 'array') return fitting.map((cls) => this.#beanOf(cls, path));

    const primary = fitting.filter((cls) => hasAnnotation(cls, Primary));
    const [chosen, ...others] = primary.length ? primary : fitting;
    if (others.length)
      throw new Error(`Several beans fit the ${place}, a ${type.text}: ${fitting.map((cls) => cls.name).join(', ')}.`);
    if (!chosen && !isOptional) throw new Error(`No bean fits the ${place}, a ${type.text}.`);
    return chosen && this.#beanOf(chosen, path);
  }
}
