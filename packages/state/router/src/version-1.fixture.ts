// Links that users have saved. Add samples, but never change or remove one.
const up = (key: string) => ({ key, direction: 'asc' });
const down = (key: string) => ({ key, direction: 'desc' });

/** Query strings as they are written, with the state that each one stands for. */
export const WRITTEN: [query: string, state: object][] = [
  [
    'page=2&limit=25&sort=-completed,title&search=milk&filter.completed=false',
    {
      page: 2,
      limit: 25,
      sort: [down('completed'), up('title')],
      search: 'milk',
      filters: { completed: false },
    },
  ],
  ['filter.a=0&filter.b=007&filter.c=-1.5', { filters: { a: 0, b: '007', c: -1.5 } }],
  ['filter.a=%227%22&filter.b=%22true%22', { filters: { a: '7', b: 'true' } }],
  ['filter.a=x,2,true&filter.b=x,', { filters: { a: ['x', 2, true], b: ['x'] } }],
  ['filter.a=%22x,y%22&filter.b=%221..2%22', { filters: { a: 'x,y', b: '1..2' } }],
  [
    'filter.a=1..5&filter.b=2024-01-31..max&filter.c=..0',
    { filters: { a: { min: 1, max: 5 }, b: { min: '2024-01-31' }, c: { max: 0 } } },
  ],
  ['filter.a=max..%22max%22', { filters: { a: { min: 'max', max: 'max' } } }],
  ['filter.%22%20a%22=1&filter.user.name=Zo%C3%AB', { filters: { ' a': 1, 'user.name': 'Zoë' } }],
  ['sort=%22-a%22,-%22desc%22,b.c', { sort: [up('-a'), down('desc'), up('b.c')] }],
  ['search=%22a%20b%22%20%26%20', { search: '"a b" & ' }],
  ['search=%22%5Cud83d%22', { search: '\ud83d' }],
];

/** Query strings as people type them. */
export const TYPED: [query: string, state: object][] = [
  ...['abc', '-1', '0', '', '1.5', '2x', '1e3', '9'.repeat(30)].map((page): [string, object] => [
    `page=${page}&limit=5`,
    { limit: 5 },
  ]),
  ...[
    'page=%202%20',
    'page=+2',
    'page=02',
    'page=2.0',
    'Page=2',
    'page%20=2',
    'page=3&page=2',
    'page=2&page=x',
  ].map((query): [string, object] => [query, { page: 2 }]),
  ['limit=1000000', { limit: 100 }],
  [`limit=${'9'.repeat(400)}`, { limit: 100 }],
  ...['a+DESC', 'a:desc', 'a,DESC', 'a%20:%20descending', '-%20a', '-a,a', ',-a,'].map(
    (sort): [string, object] => [`sort=${sort}`, { sort: [down('a')] }],
  ),
  ['sort=+a&sort=b,desc', { sort: [up('a'), down('b')] }],
  ['sort=DESC', {}],
  ['sort=-', {}],
  ['filter.a=TRUE&filter.b=%209.50', { filters: { a: true, b: 9.5 } }],
  ['filter.a=x&filter.a=y&filter.b=1&filter.b=1', { filters: { a: ['x', 'y'], b: 1 } }],
  ['filter.a=x,%20y&filter.b=1%20..%205', { filters: { a: ['x', 'y'], b: { min: 1, max: 5 } } }],
  ['filter.a=5..', { filters: { a: { min: 5 } } }],
  ['filter.a=12345678901234567890', { filters: { a: '12345678901234567890' } }],
  ['filter.a=5%22&filter.b=%22c:%5Cx%22', { filters: { a: '5"', b: 'c:\\x' } }],
  ['filter.a=1..2..3&filter.b=..&filter.=1&filter.c=1', { filters: { c: 1 } }],
];
