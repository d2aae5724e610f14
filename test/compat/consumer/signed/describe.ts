// Signatures as plain text. It names a class or an enum by identity, since a minifier renames them.
import { type Class, getConstructor, getMethod } from 'annolens';
import { getAllFieldSignatures, getSignature, isAssignableType, type Type } from 'annolens/signatures';

export function describe(classes: Record<string, Class>) {
  const { Order, Orders, Labels, Shop } = classes;
  const known = Object.entries({ ...classes, Date, Promise });
  const show = (type: Type | undefined): string => {
    const each = (types: readonly Type[]) => types.map(show).join(', ');
    if (type?.kind === 'class') return `${known.find(([, cls]) => cls === type.value)?.[0]}<${each(type.arguments)}>`;
    if (type?.kind === 'interface') return `interface ${type.name}<${each(type.arguments)}>`;
    if (type?.kind === 'enum') return `enum ${JSON.stringify(type.value)}`;
    if (type?.kind === 'array') return `${show(type.element)}[]`;
    if (type?.kind === 'union') return `union(${each(type.members)})`;
    return `${type?.kind} ${type?.text}`;
  };
  const { parameters } = getSignature(getConstructor(Shop));
  const place = getSignature(getMethod(Shop, 'place'));
  return {
    fields: [Order, Shop]
      .flatMap((cls) => getAllFieldSignatures(cls))
      .map(({ name, type, visibility }) => `${visibility} ${String(name)}: ${show(type)}`),
    parameters: [...parameters, ...place.parameters].map(
      ({ name, type, isOptional, isRest }) => `${isRest ? '...' : ''}${name}${isOptional ? '?' : ''}: ${show(type)}`,
    ),
    returns: show(place.returnType),
    fits: [Orders, Labels].map((cls) => isAssignableType(parameters[0].type!, cls)),
  };
}
