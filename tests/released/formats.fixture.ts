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

const open = { key: 'status', op: 'eq', value: 'open' };
const region = (value: string) => ({ key: 'region', op: 'eq', value });

/** Conditions, each with its query string as it is written and its part of a storage entry. */
export const CONDITIONS: [query: string, stored: string, where: object][] = [
  [
    'where=and(status:eq:open,or(region:eq:EU,region:eq:US))',
    '{"and":[{"key":"status","op":"eq","value":"open"},{"or":[{"key":"region","op":"eq","value":"EU"},{"key":"region","op":"eq","value":"US"}]}]}',
    { and: [open, { or: [region('EU'), region('US')] }] },
  ],
  [
    'where=not(a.b:empty)',
    '{"not":{"key":"a.b","op":"empty"}}',
    { not: { key: 'a.b', op: 'empty' } },
  ],
  [
    'where=a:in:(7,%227%22,007,true,%22true%22,%22%22,%22x,y%22,-1.5)',
    '{"key":"a","op":"in","value":[7,"7","007",true,"true","","x,y",-1.5]}',
    { key: 'a', op: 'in', value: [7, '7', '007', true, 'true', '', 'x,y', -1.5] },
  ],
  [
    'where=at:between:(2024-01-31,2024-02-01T09:30:00Z)',
    '{"key":"at","op":"between","value":["2024-01-31","2024-02-01T09:30:00Z"]}',
    { key: 'at', op: 'between', value: ['2024-01-31', '2024-02-01T09:30:00Z'] },
  ],
  [
    'where=%22a:b%22:contains:7',
    '{"key":"a:b","op":"contains","value":"7"}',
    { key: 'a:b', op: 'contains', value: '7' },
  ],
  [
    'where=or(and(),a:notIn:())',
    '{"or":[{"and":[]},{"key":"a","op":"notIn","value":[]}]}',
    { or: [{ and: [] }, { key: 'a', op: 'notIn', value: [] }] },
  ],
];

/** Conditions as people type them. */
export const TYPED_CONDITIONS: [query: string, where: object][] = [
  [
    'Where=%20OR(%20region%20:%20eq%20:%20EU%20,%20region:eq:%20%22US%22%20)',
    { or: [region('EU'), region('US')] },
  ],
  ['where=status:eq:open&where=region:eq:EU', { and: [open, region('EU')] }],
  ['where=a:in:(TRUE,9.50)', { key: 'a', op: 'in', value: [true, 9.5] }],
];

/** The item of a saved view named `Open: EU` under the key `orders`, in format 1. */
export const VIEW_ITEM = 'adk-view:"orders":Open: EU';
export const VIEW =
  '{"adk":1,"state":{"sort":[{"key":"name","direction":"desc"}],"search":"café","filters":{"id":{"min":2}},"where":{"not":{"key":"name","op":"empty"}},"state.archived":true,"limit":25}}';

/** Entries with the layout of a list whose columns are `a`, `b` and `c`. */
export const LAYOUTS: [text: string, layout: object, visible: string[]][] = [
  [
    '{"adk":1,"version":1,"state":{"state.columns":{"order":["c","a","b"]}}}',
    { order: ['c', 'a', 'b'] },
    ['c', 'a', 'b'],
  ],
  [
    '{"adk":1,"version":1,"state":{"state.columns":{"changes":[{"key":"a","width":120,"pinned":"end"},{"key":"b","hidden":true},{"key":"c","pinned":null,"hidden":false}]}}}',
    {
      changes: [
        { key: 'a', width: 120, pinned: 'end' },
        { key: 'b', hidden: true },
        { key: 'c', pinned: null, hidden: false },
      ],
    },
    ['c', 'a'],
  ],
  [
    '{"adk":1,"version":1,"state":{"state.columns":{"order":["gone","b","a"],"changes":[{"key":"gone","width":40},{"key":"c","pinned":"start"}]}}}',
    {
      order: ['gone', 'b', 'a'],
      changes: [
        { key: 'gone', width: 40 },
        { key: 'c', pinned: 'start' },
      ],
    },
    ['c', 'b', 'a'],
  ],
];

/** Groupings of a list that is grouped by `a` at first, each as a query string and as an entry. */
export const GROUPINGS: [query: string, text: string, keys: string[]][] = [
  [
    'state.groups=%5B%22b%22,%22c.d%22%5D&adk=2',
    '{"adk":1,"version":1,"state":{"state.groups":["b","c.d"]}}',
    ['b', 'c.d'],
  ],
  ['state.groups=%5B%5D&adk=2', '{"adk":1,"version":1,"state":{"state.groups":[]}}', []],
];

/** The item of a saved view named `Wide` under the key `grid`, with a layout and a grouping. */
export const GRID_VIEW_ITEM = 'adk-view:"grid":Wide';
export const GRID_VIEW =
  '{"adk":1,"state":{"state.columns":{"order":["b","a","c"],"changes":[{"key":"b","width":300}]},"state.groups":["c"]}}';
