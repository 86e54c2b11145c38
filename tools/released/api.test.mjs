import assert from 'node:assert/strict';
import { test } from 'node:test';
import { apiProblems } from './api.mjs';

// eslint-disable-next-line no-restricted-syntax -- It is text in a sample of built types.
const DIRECTIVE = '\u0275dir: i0.\u0275\u0275DirectiveDeclaration';

const RELEASED = `
  import * as i0 from '@angular/core';
  export type Kind = 'network' | 'timeout';
  export type Target = string | readonly string[];
  export type Json = string | { text: string };
  export interface Options { limit?: number; label?: (page: number) => string }
  export interface Result { readonly kind: Kind; readonly phase: 'start' | 'end'; total?: number }
  export interface Source { get(id: string | number): Result }
  export declare const ALL: readonly [typeof Sort];
  export declare function provide(options: Options): void;
  export declare function source(): Source;
  export declare function rows<T extends object>(row: T): T[];
  export declare abstract class Base { abstract check(): void; }
  export declare class Sort implements i0.OnInit {
    #private;
    readonly key: i0.InputSignal<string | null>;
    readonly changed: i0.OutputRef<string>;
    readonly count: i0.Signal<number>;
    ngOnInit(): void;
    toggle(target: Target, options?: { additive?: boolean; quiet?: boolean }): Result;
    follow(other: Sort): Sort;
    static ${DIRECTIVE}<Sort, "[sort], th[sorted]", ["sort"],
      { "key": { "alias": "sortKey"; "required": false; }; }, { "changed": "sortChange"; },
      never, never, true, [{ directive: typeof Base; inputs: { "a": "exposed"; }; outputs: {}; }]>;
  }
  export {};`;

/** What changes, the text before and after, and the problem that it is, if any. */
const cases = [
  ['a new export', 'export {}', 'export declare const more: 1; export {}'],
  ['a new member', 'ngOnInit(): void;', 'ngOnInit(): void; clear(): void;'],
  ['a defaulted type parameter', 'class Sort', 'class Sort<T = unknown>'],
  ['a parameter that becomes optional', 'other: Sort', 'other?: Sort'],
  ['a wider parameter', 'target: Target', 'target: Target | null'],
  ['a new optional option', 'limit?: number;', 'limit?: number; page?: number;'],
  ["a callback's further argument", '(page: number)', '(page: number, of: number)'],
  ["a result's new member", 'total?: number', 'total?: number; page: number'],
  ["a result union's new word", `'timeout'`, `'timeout' | 'refused'`],
  ["an inline result union's new word", `'end'`, `'end' | 'paused'`],
  [
    'an input that accepts more',
    'InputSignal<string | null>',
    'InputSignalWithTransform<string | null, string | number | null>',
  ],
  ['a longer list of directives', '[typeof Sort]', '[typeof Sort, typeof Base]'],
  ['a further selector', 'th[sorted]', 'th[sorted], td[sorted]'],

  ['a lost export', 'export declare function provide', 'declare function provide', /provide is no/],
  ['a lost type', 'export type Json', 'type Json', /Json is no longer exported/],
  ['a lost member', 'follow(other: Sort): Sort;', '', /Sort.follow is gone/],
  ['a member that becomes protected', 'follow(', 'protected follow(', /Sort.follow: .*protected/],
  ['a lost lifecycle hook', 'ngOnInit(): void;', '', /Sort.ngOnInit is gone/],
  ['a lost optional member', 'limit?: number;', '', /Options.limit is gone/],
  ['a lost inline option', 'additive?: boolean;', '', /Sort.toggle has lost additive/],
  ['a lost word', `| 'timeout'`, `| 'late'`, /Kind has lost 'timeout'/],
  ['a lost selector', ', th[sorted]', '', /lost the selector th\[sorted\]/],
  ['a lost exportAs name', '["sort"]', '["sorter"]', /lost the exportAs name sort\./],
  ['a lost input alias', '"sortKey"', '"key"', /lost the input sortKey/],
  ['a lost output alias', '"sortChange"', '"change"', /lost the output sortChange/],
  ["a host directive's lost input", '"a": "exposed";', '', /lost the input exposed/],
  ['an input that becomes required', '"required": false', '"required": true', /requires the input/],
  ['an input that gives back more', '<string | null>', '<string | number | null>', /Sort.key: /],
  ['a narrower input', '<string | null>', '<string>', /Sort.key: /],
  ['a narrower parameter', 'target: Target', 'target: string', /Sort.toggle: /],
  ["an interface's narrower parameter", 'id: string | number', 'id: string', /source: /],
  ["an input union's lost member", 'string | readonly string[]', 'string', /Sort.toggle: /],
  ['a narrower type that only users write', 'string | { text', '{ text', /Json: /],
  ['a parameter that becomes required', 'options?: {', 'options: {', /Sort.toggle: /],
  ['a new required parameter', 'other: Sort', 'other: Sort, deep: boolean', /Sort.follow: /],
  ['a new required option', 'limit?: number;', 'limit?: number; page: number;', /provide: /],
  ["a callback's wider argument", '(page: number)', '(page: number | null)', /provide: /],
  ['a narrower type parameter', 'T extends object', 'T extends { id: number }', /rows: /],
  ['a required type parameter', 'class Sort', 'class Sort<T>', /Sort: .*type argument/],
  [
    'a new abstract member',
    'abstract check',
    'abstract a(): void; abstract check',
    /Base.a is abs/,
  ],
  ['a member that becomes readonly', 'total?', 'readonly total?', /Result.total: /],
  ['a wider result', 'source(): Source', 'source(): Source | undefined', /source: /],
  ['a wider signal', 'Signal<number>', 'Signal<number | null>', /Sort.count: /],
  ['a wider output', 'OutputRef<string>', 'OutputRef<string | null>', /Sort.changed: /],
  ["a result's wider member", 'readonly kind:', 'readonly kind?:', /Sort.toggle: /],
  ['a result union that gains null', `'timeout'`, `'timeout' | null`, /Sort.toggle: /],
  ['a result union that becomes any text', `'network' | 'timeout'`, 'string', /Sort.toggle: /],
];

// Each case is an entry point, so that one run of the compiler judges them all.
const entry = (index) => `@adk/state/case${index}`;
const entries = (text) => Object.fromEntries(cases.map((each, i) => [entry(i), text(each)]));
const problems = apiProblems(
  entries(() => RELEASED),
  entries(([, before, after]) => RELEASED.replace(before, after)),
);

cases.forEach(([change, before, , expected], index) => {
  test(`${expected ? 'refuses' : 'allows'} ${change}`, () => {
    assert(RELEASED.includes(before));
    const own = problems.filter((problem) => problem.startsWith(`${entry(index)}:`));
    assert.match(own.join('\n'), expected ?? /^$/);
  });
});

test('refuses a lost entry point', () => {
  assert.deepEqual(apiProblems({ '@adk/state/a': RELEASED }, {}), ['@adk/state/a is gone.']);
});
