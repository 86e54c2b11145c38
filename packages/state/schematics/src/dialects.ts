/** What a dialect can do before a team gives it options. */
export interface Dialect {
  /** Its function in `@adk/state/http`. */
  factory: string;
  /** The option without which it cannot search. */
  searchNeeds?: 'searchFields' | 'searchParam';
  /** The option without which it cannot sort. */
  sortNeeds?: string;
  /** Whether it has to be told the id's field. */
  hasIdField?: boolean;
  /** Where its replies may hold the rows; `''` stands for a bare array. By default, anywhere. */
  envelopes?: string[];
}

/** The dialects, by their names on the command line. */
export const DIALECTS = {
  'json-server': {
    factory: 'jsonServerV1Dialect',
    searchNeeds: 'searchFields',
    envelopes: ['', 'data'],
  },
  'json-server-v0': { factory: 'jsonServerV0Dialect', envelopes: [''] },
  drf: { factory: 'drfDialect', envelopes: ['', 'results'] },
  spring: {
    factory: 'springDialect',
    searchNeeds: 'searchParam',
    envelopes: ['', 'content', '_embedded'],
  },
  laravel: { factory: 'laravelDialect', searchNeeds: 'searchParam', sortNeeds: 'sortParam' },
  'json-api': { factory: 'jsonApiDialect', searchNeeds: 'searchParam', envelopes: ['data'] },
  odata: { factory: 'odataDialect', hasIdField: true, envelopes: ['value'] },
  postgrest: {
    factory: 'postgrestDialect',
    searchNeeds: 'searchFields',
    hasIdField: true,
    envelopes: [''],
  },
  prisma: { factory: 'prismaDialect', searchNeeds: 'searchFields', hasIdField: true },
  'link-header': {
    factory: 'linkHeaderDialect',
    searchNeeds: 'searchParam',
    sortNeeds: 'sort',
    envelopes: [''],
  },
} satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;

/** The one that the library uses unless told. */
export const DEFAULT_DIALECT: DialectName = 'json-server';
