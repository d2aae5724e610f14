// Libraries are published with version 1 in them. `STORED` must never change: a new format needs a new version.
import { getConstructor } from 'annolens';
import { getSignature, isAssignableType } from 'annolens/signatures';
import { expect, test } from 'vitest';
import { evaluate, shopWith, show, sign, transpile } from './helpers.js';

const SHOP = {
  'node_modules/mail/package.json': '{ "name": "mail" }',
  'node_modules/mail/index.d.ts': 'export interface Port<T> { send(item: T): void } export interface Twice {}',
  'node_modules/mail/more.d.ts': 'export interface Twice {}',
  'src/base.ts': "import type { Port } from 'mail'; export class Base<T> implements Port<T> {}",
  'src/main.ts': `import type { Readable } from 'node:stream';
    import type { Twice } from 'mail';
    import { Base } from './base.js';
    enum Level { Low }
    const key = 'computed';
    @Marker export abstract class Outbox<T> extends Base<T> implements Twice {
      static readonly a?: 'x' | 1n | undefined;
      protected abstract b: Level[];
      [key]: Map<T, Readable>;
      @Marker #c;
      constructor(private d: () => void, { e }: any = {}) { super() }
      is<U>(...f: U[]): this is U { return true }
    }`,
};

const STORED = String.raw`/* istanbul ignore next */ static ['annolens:signature' as any](): any { return [1, '[[["class","Outbox","shop","src/main.ts",0,"",0],["interface","Twice","mail","index.d.ts",2,"0",0],["class","Base","shop","src/base.ts",0,"",2],["interface","Port","mail","index.d.ts",1,"3l3c",0],["enum","Level","shop","src/main.ts",0,"",3],["class","Readable","node:stream","",0,"",0]],8,["T"],[["declared","Base<T>",2,[["variable","T","T",0]]]],[["declared","Twice",1,[]]],[["declared","Port<T>",3,[["variable","T","T",0]]]],[["field","a",7,["union","\'x\' | 1n | undefined",[["literal","\'x\'","x"],["bigint","1n","1"],["literal","undefined"]]]],["field","b",24,["array","Level[]",["declared","Level",4,[]]]],["field",["key",4],0,["global","Map<T, Readable>","Map",[["variable","T","T",0],["declared","Readable",5,[]]]]],["field","#c",96,null],["constructor","constructor",0,null,[["d",0,["other","() => void"]],[null,4,"any"]]],["field","d",32,["other","() => void"]],["method","is",0,["primitive","this is U","boolean"],[["f",128,["array","U[]",["variable","U","U"]]]]]]]', () => Base, () => Level, () => key, 'annolens:end']; }`;

test('version 1 is what is written', () => {
  const { code } = sign(shopWith(SHOP), 'src/main.ts', {});
  expect(/\/\* istanbul.*/.exec(code)![0]).toBe(STORED);
});

test('version 1 is read', () => {
  const { Outbox, Base, Level } = evaluate(
    transpile(`export class Base {} export enum Level { Low } const key = 'computed';
      export class Outbox extends Base { ${STORED} }`),
  );
  const { isAbstract, typeParameters, superclass, interfaces, fields, methods } = getSignature(Outbox);
  const line = (each) =>
    [
      each.name,
      each.visibility,
      ...Object.keys(each).filter((key) => each[key] === true),
      show(each.type ?? each.returnType),
    ]
      .filter(Boolean)
      .join(' ');
  const parameters = [getSignature(getConstructor(Outbox)), ...methods].flatMap((each) => each.parameters);

  expect([isAbstract, typeParameters, show(superclass), show(interfaces[0])]).toEqual([
    true,
    ['T'],
    'class Base<variable T>',
    'interface Twice',
  ]);
  expect([...fields, ...methods, ...parameters].map(line)).toEqual([
    "a public isReadonly isOptional isStatic union(literal 'x', literal 1, literal undefined)",
    'b protected isAbstract array(enum Level)',
    'computed public class Map<variable T, class Readable>',
    '#c private none',
    'd private other () => void',
    'is public boolean',
    'd other () => void',
    'isOptional any',
    'f isRest array(variable U)',
  ]);
  expect([(superclass as any).value, (fields[1]!.type as any).element.value]).toEqual([Base, Level]);
  expect(isAssignableType(interfaces[0]!, Outbox)).toBe(true);
});
