// What the release writes for the parts of its formats that version-1.fixture.ts and format-1.ts
// lack. Users hold such links and entries. Add samples, but never change or remove one.

/** Query strings of a list with the prefix `done`, sorted by `a`, searching `b`, filtered by `c`. */
export const LINKS: [query: string, state: object][] = [
  ['done.sort=&done.search=&done.filter.c=', { sort: [], search: '', filters: {} }],
  ['done.page=3&done.limit=5', { page: 3, limit: 5 }],
  [
    'done.sort=-b,a',
    {
      sort: [
        { key: 'b', direction: 'desc' },
        { key: 'a', direction: 'asc' },
      ],
    },
  ],
  ['done.search=%E6%97%A5%E6%9C%AC%20%2B%25%23', { search: '日本 +%#' }],
  ['done.filter.c=true', { filters: { c: true } }],
  ['done.filter.d=1e%2B21&done.filter.e=1e-7', { filters: { c: 1, d: 1e21, e: 1e-7 } }],
  ['done.filter.c=%22%20a%5C%22b%22,%22.%22', { filters: { c: [' a"b', '.'] } }],
  ['done.filter.c=-2.5..-1', { filters: { c: { min: -2.5, max: -1 } } }],
];

/** Links of version 2 to the same list. They open the same whatever is stored. */
export const COMPLETE_LINKS: [query: string, state: object][] = [
  ['done.adk=2', {}],
  ['done.page=2&done.search=re&done.adk=2', { page: 2, search: 're' }],
  ['done.limit=5&done.sort=&done.filter.c=&done.adk=2', { limit: 5, sort: [], filters: {} }],
];

/** Entries of the same list, under version 3 of an app. */
export const ENTRIES: [text: string, state: object][] = [
  [
    '{"adk":1,"version":3,"state":{"sort":[],"search":"","filters":{}}}',
    { sort: [], search: '', filters: {} },
  ],
  [
    '{"adk":1,"version":3,"state":{"sort":[{"key":"b","direction":"desc"},{"key":"a","direction":"asc"}]}}',
    {
      sort: [
        { key: 'b', direction: 'desc' },
        { key: 'a', direction: 'asc' },
      ],
    },
  ],
  [
    '{"adk":1,"version":3,"state":{"filters":{"c":{"min":"2024-01-31"},"d":{"max":0},"e":[true]}}}',
    { filters: { c: { min: '2024-01-31' }, d: { max: 0 }, e: [true] } },
  ],
];

/** Entries of a `persistedSignal`. */
export const VALUES: [text: string, value: object][] = [
  [
    '{"adk":1,"version":1,"state":{"value":[{"$number":"Infinity"},{"$number":"-Infinity"},null]}}',
    [Infinity, -Infinity, null],
  ],
  [
    '{"adk":1,"version":1,"state":{"value":[{"$$date":"a","$$$b":{"at":{"$date":"1970-01-01T00:00:00.000Z"}}}]}}',
    [{ $date: 'a', $$b: { at: new Date(0) } }],
  ],
];
