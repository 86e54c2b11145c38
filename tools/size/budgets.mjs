const list = { list: 'AdkList' };
const paged = {
  ...list,
  selection: 'AdkSelection',
  pagination: 'AdkPagination',
  http: 'AdkHttpClient',
};
const screen = {
  ...paged,
  sort: 'AdkSort',
  filter: 'AdkFilter',
  loader: 'AdkLoader',
  mutations: 'AdkMutations',
};
const localScreen = { ...screen, local: 'AdkLocalView' };

/**
 * Gzipped bytes of `imports` or, with `onTopOf`, what they add to that. A budget that is missed has
 * a `recorded` size, which the bundle may not outgrow.
 */
const budgets = [
  { name: 'list', imports: list, budget: 2000 },
  { name: 'list, selection, pagination, http', imports: paged, budget: 9000, recorded: 19855 },
  {
    name: 'those, with sort, filter, loader, mutations',
    imports: screen,
    budget: 18000,
    recorded: 41814,
  },
  { imports: { where: 'AdkWhere' }, onTopOf: screen, budget: 2000 },
  { imports: { views: 'AdkViews' }, onTopOf: screen, budget: 2000, recorded: 3274 },
  { imports: { columns: 'AdkColumns' }, onTopOf: screen, budget: 2000 },
  { imports: { undo: 'AdkUndo' }, onTopOf: screen, budget: 2000, recorded: 2881 },
  { imports: { live: 'AdkLive, provideAdkLive' }, onTopOf: screen, budget: 2000 },
  { imports: { record: 'AdkRecord' }, onTopOf: screen, budget: 4000 },
  { imports: { window: 'AdkWindow' }, onTopOf: screen, budget: 4000 },
  { imports: { groups: 'AdkGroups' }, onTopOf: localScreen, budget: 4000 },
  { imports: { hierarchy: 'AdkHierarchy' }, onTopOf: localScreen, budget: 4000 },
  { imports: { export: 'AdkExport' }, onTopOf: screen, budget: 4000 },
  {
    imports: { offline: 'AdkOutbox, provideAdkOutbox' },
    onTopOf: screen,
    budget: 4000,
    recorded: 10160,
  },
];

const TOLERANCE = 1.02;

const kB = (bytes) => `${(bytes / 1000).toFixed(2)} kB`;

/** What each whole bundle that has a budget imports. */
export function budgetedImports() {
  return budgets.flatMap(({ imports, onTopOf }) => (onTopOf ? [] : imports));
}

/** The sizes as a Markdown `table`, and the `problems` with them. */
export async function measure(bundler) {
  const rows = [
    ['Imports', 'Size', 'Budget'],
    ['---', '--:', '---'],
  ];
  const problems = [];
  const sizeOf = async (imports) => (imports ? (await bundler.bundle(imports)).bytes : 0);
  for (const each of budgets) {
    const { imports, onTopOf, budget, name = `+ ${Object.keys(imports)}` } = each;
    const bytes = (await sizeOf({ ...onTopOf, ...imports })) - (await sizeOf(onTopOf));
    rows.push([name, kB(bytes), `${budget / 1000} kB, ${bytes <= budget ? 'met' : '**missed**'}`]);
    const problem = problemWith(bytes, each);
    if (problem) problems.push(`${name}: ${bytes} bytes ${problem}`);
  }
  return { table: rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n'), problems };
}

function problemWith(bytes, { budget, recorded }) {
  if (!recorded) return bytes > budget && `is more than the budget of ${budget}.`;
  if (bytes <= budget) return 'meets the budget. Delete its recorded size, to enforce it.';
  return bytes > recorded * TOLERANCE && `is more than 2% over the recorded ${recorded}.`;
}
