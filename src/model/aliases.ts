import {
  definitionOfType,
  indexOfAttribute,
  type AttributeDefinition,
  type AttributeSpec,
  type Definition,
} from './definition.js';
import { equal } from './equality.js';
import { brief } from './print.js';
import { refuseAttribute } from './values.js';

function refuse(definition: Definition, { name }: AttributeDefinition, problem: string): never {
  refuseAttribute('INVALID_ALIAS', definition, name, problem);
}

/** Refuses a pair unless every value of `from` is a valid value of `to`. */
function checkFlow(
  definition: Definition,
  from: AttributeDefinition,
  owner: Definition,
  to: AttributeDefinition,
): void {
  const problem =
    from.kind !== to.kind
      ? `of kind ${to.kind}, not ${from.kind}`
      : from.list && !to.list
        ? 'a single value, not a list'
        : from.kind === 'annotation' && from.of !== to.of
          ? 'of another annotation type'
          : // For an enum, `of` lists the members.
            from.kind === 'enum' && !(from.of as unknown[]).every((member) => (to.of as unknown[]).includes(member))
            ? `limited to ${brief(to.of)}`
            : '';
  if (problem)
    refuse(definition, from, `is joined to @${owner.name}'s '${to.name}', which is ${problem}; declare the two alike`);
}

/** Joins the type's own aliases into the groups that its tree already has, and finds its mirrors. */
export function resolveAliases(definition: Definition, specs: readonly AttributeSpec[]): void {
  const { attributes, defaults, tree, mirrors } = definition;
  const root = tree[0]!;

  attributes.forEach((attribute, index) => {
    const { alias } = specs[index]!;
    if (!alias) return;
    const isSibling = typeof alias[0] === 'string';
    const owner = isSibling ? definition : definitionOfType(alias[0]);
    const name = isSibling ? alias[0] : (alias[1] ?? attribute.name);
    if (!owner || !definition.first.has(owner))
      refuse(
        definition,
        attribute,
        `is an alias for ${brief(alias[0])}, which is not among its meta-annotations; add a use of it to 'meta'`,
      );
    const target = indexOfAttribute(owner, name);
    if (target < 0)
      refuse(
        definition,
        attribute,
        `is an alias for ${brief(name)}, which @${owner.name} lacks; it has ${brief(owner.attributes.map((a) => a.name))}`,
      );
    if (isSibling && target === index) refuse(definition, attribute, 'is an alias for itself; name another attribute');
    checkFlow(definition, attribute, owner, owner.attributes[target]!);
    // The owner has an attribute of that name, so it is a string.
    attribute.aliasFor = { type: owner.type, attribute: name as string };
    const joined = new Set([root.groups[index]!]);
    for (const node of tree) if (node.definition === owner) joined.add(node.groups[target]!);
    // The lowest number stays, so a group that reaches the root is named after an attribute there.
    const lowest = Math.min(...joined);
    for (const node of tree) node.groups = node.groups.map((group) => (joined.has(group) ? lowest : group));
  });

  // Only now, or a mirror's own bad alias would be blamed on the attribute that points to it.
  attributes.forEach((attribute, index) => {
    const sibling = specs[index]!.alias?.[0];
    const back = specs[indexOfAttribute(definition, sibling)]?.alias;
    if (back && back[0] !== attribute.name)
      refuse(
        definition,
        attribute,
        `is an alias for ${brief(sibling)}, which is an alias for something else; point both at one attribute`,
      );
  });

  for (const node of tree) {
    // A value reaches every attribute of its group, also those that no alias names directly.
    node.groups.forEach((group, i) => {
      const source = attributes[group];
      if (source) checkFlow(definition, source, node.definition, node.definition.attributes[i]!);
    });
  }

  attributes.forEach((first, index) => {
    const group = root.groups.flatMap((other, i) => (other === index ? [i] : []));
    if (group.length < 2) return;
    for (const i of group) {
      const mirror = attributes[i]!;
      checkFlow(definition, mirror, definition, first);
      if (i !== index && (mirror.required || first.required || !equal(defaults[i], defaults[index])))
        refuse(definition, mirror, `is a mirror of '${first.name}', so the two need the same default`);
    }
    mirrors.push(group);
  });
}
