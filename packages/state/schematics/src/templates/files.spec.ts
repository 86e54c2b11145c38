// @vitest-environment node
import {
  CombinedRecursiveAstVisitor,
  parseTemplate,
  tmplAstVisitAll,
  type LiteralPrimitive,
} from '@angular/compiler';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { findNodes } from '../app/app';
import { namesOf } from '../names';
import { makePlan } from '../plan';
import { filesOf } from './files';

/** Generates with `text` as the id's name, part of another field's, a choice, a default and the URL. */
function generate(text: string): [string, string][] {
  const fields = [
    { name: text, type: 'string', kind: 'text' as const, input: { initial: text, required: true } },
    {
      name: `${text}?`,
      type: 'string',
      kind: 'text' as const,
      input: { choices: [text] },
      choices: [text],
    },
  ];
  const description = { fields, canCreate: true, canRemove: true, warnings: [] };
  const setting = { names: namesOf('orders'), url: text, prefix: 'app', id: text };
  const files = Object.entries(filesOf(makePlan(description, setting)));
  return files.filter(([name]) => !name.endsWith('.css'));
}

/** Parses a file into the kinds of its nodes, and the values of its strings. */
function parse([name, code]: [string, string]): { kinds: unknown[]; strings: unknown[] } {
  if (name.endsWith('.ts')) {
    const source = ts.createSourceFile(name, code, ts.ScriptTarget.Latest);
    const nodes = findNodes([source], (node): node is ts.Node => !!node);
    return {
      kinds: nodes.map(({ kind }) => kind),
      strings: nodes.filter(ts.isStringLiteral).map(({ text }) => text),
    };
  }
  const { nodes, errors } = parseTemplate(code, name);
  expect(errors).toBeNull();
  const found = { kinds: [] as unknown[], strings: [] as unknown[] };
  const visitor = new (class extends CombinedRecursiveAstVisitor {
    override visit(node: Parameters<CombinedRecursiveAstVisitor['visit']>[0]): void {
      found.kinds.push(node.constructor.name);
      super.visit(node);
    }
    override visitLiteralPrimitive({ value }: LiteralPrimitive): void {
      found.strings.push(value);
    }
  })();
  tmplAstVisitAll(visitor, nodes);
  return found;
}

const PARTS = [
  ...`' " \` \\ \${ {{ }} { } < > </label> <!-- &amp; @if // /* */ $& | ; a é 😀`.split(' '),
  ...[' ', '  ', '\n', '\r', '\0', '\u2028', '\u202e', '\u00a0'],
];

it('keeps any name as text: the code has the same shape, and holds the name unchanged', () => {
  const harmless = generate('a!').map(parse);
  const names = fc
    .array(fc.constantFrom(...PARTS), { maxLength: 6 })
    .map((all) => `${all.join('')}!`);
  const staysText = fc.property(names, (name) => {
    generate(name)
      .map(parse)
      .forEach(({ kinds, strings }, file) => {
        const places = harmless[file].strings.flatMap((each, at) => (each === 'a!' ? at : []));
        expect(kinds).toEqual(harmless[file].kinds);
        expect(places.map((at) => strings[at])).toEqual(places.map(() => name));
      });
  });
  // Only the routes hold no name.
  expect(harmless.filter(({ strings }) => strings.includes('a!'))).toHaveLength(6);
  fc.assert(staysText, { seed: 1, numRuns: 60 });
});
