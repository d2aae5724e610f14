/** A scenario as a function body that returns its types and classes by name. */
export function source({ types, classes }, { style, member }) {
  const literal = (a, v) =>
    Array.isArray(v)
      ? `[${v.map((x) => literal(a, x)).join(', ')}]`
      : a.kind === 'annotation'
        ? use(v)
        : a.kind === 'class'
          ? v
          : JSON.stringify(v);
  const use = ({ type, values }) => {
    const { attributes } = types.find((t) => t.name === type);
    return `${type}({ ${Object.entries(values)
      .map(([k, v]) => `${k}: ${literal(attributes[k], v)}`)
      .join(', ')} })`;
  };
  const list = (uses) => uses.map(use).join(', ');
  const marks = (uses) => uses.map((u) => `@${use(u)} `).join('');
  const attribute = (a) =>
    `attr.${a.kind}(${a.of ?? (a.kind === 'enum' ? "['RED', 'GREEN', 'BLUE']" : '')})${a.array ? '.array()' : ''}` +
    ('default' in a ? `.default(${literal(a, a.default)})` : '') +
    (a.aliasFor ? `.aliasFor(${a.aliasFor.type ? `${a.aliasFor.type}, ` : ''}'${a.aliasFor.attribute}')` : '');

  const lines = ['class K0 {} class K1 {} class K2 {}'];
  for (const t of types)
    lines.push(
      `const ${t.name} = defineAnnotation('${t.name}', { inherited: ${!!t.inherited}, repeatable: ${!!t.repeatable}, meta: [${list(t.meta)}], attributes: {`,
      ...Object.entries(t.attributes).map(([name, a]) => `  ${name}: ${attribute(a)},`),
      '} });',
    );
  for (const c of classes) {
    const head = `class ${c.name}${c.extends ? ` extends ${c.extends}` : ''} {`;
    const members = Object.entries(c.methods);
    if (style === 'annotate') {
      lines.push(
        `${head} ${members.map(([m]) => (member === 'field' ? '' : `${m}(a) {} `)).join('')}}`,
        `annotate(${c.name}, ${list(c.annotations)});`,
      );
      if (c.implements.length) lines.push(`declareInterfaces(${c.name}, ${c.implements});`);
      for (const [m, uses] of members) {
        const method = `getMethod(${c.name}, '${m}')`;
        lines.push(
          `annotate(${{ method, field: `declareField(${c.name}, '${m}')`, parameter: `getParameter(${method}, 0)` }[member]}, ${list(uses)});`,
        );
      }
    } else {
      lines.push(
        `${c.implements.length ? `@Implements(${c.implements}) ` : ''}${marks(c.annotations)}${head}`,
        ...members.map(([m, uses]) =>
          member === 'method'
            ? `  ${marks(uses)}${m}(a) {}`
            : member === 'field'
              ? `  ${marks(uses)}${m};`
              : style === 'legacy'
                ? `  ${m}(${marks(uses)}a) {}`
                : `  @Params([${list(uses)}]) ${m}(a) {}`,
        ),
        '}',
      );
      if (member === 'field')
        lines.push(...members.filter(([, uses]) => !uses.length).map(([m]) => `declareField(${c.name}, '${m}');`));
    }
  }
  return [...lines, `return { ${[...types, ...classes].map((x) => x.name).join(', ')} };`].join('\n');
}

/** A scenario as two modules: its types, and its classes. */
export function modules(scenario, form) {
  const lines = source(scenario, form).split('\n').slice(0, -1);
  const split = lines.lastIndexOf('} });') + 1;
  const names = ['K0', 'K1', 'K2', ...scenario.types.map(({ name }) => name)].join(', ');
  const classes = scenario.classes.map(({ name }) => name).join(', ');
  return {
    'types.ts': [
      "import { attr, defineAnnotation } from 'annolens';",
      ...lines.slice(0, split),
      `export { ${names} };`,
    ].join('\n'),
    'classes.ts': [
      `import { Implements, Params } from 'annolens'; import { ${names} } from './types.js';`,
      ...lines.slice(split),
      `export { ${classes} };`,
    ].join('\n'),
  };
}
