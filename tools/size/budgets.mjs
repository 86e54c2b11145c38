/** Each piece is measured on top of those before it. */
const pieces = {
  list: 'AdkList',
  selection: 'AdkSelection',
  pagination: 'AdkPagination',
  http: 'AdkHttpClient',
  sort: 'AdkSort',
  filter: 'AdkFilter',
  loader: 'AdkLoader',
  mutations: 'AdkMutations',
};

/**
 * Gzipped bytes, by the last piece in the bundle. A budget that is missed has a `recorded` size,
 * which the bundle may not outgrow.
 */
const budgets = {
  list: { budget: 2000 },
  http: { budget: 6000, recorded: 20539 },
  mutations: { budget: 11000, recorded: 41467 },
};

const TOLERANCE = 1.02;

const kB = (bytes) => `${(bytes / 1000).toFixed(2)} kB`;

/** What each bundle that has a budget imports. */
export function budgetedImports() {
  const all = Object.entries(pieces);
  return all.flatMap(([folder], index) =>
    budgets[folder] ? [Object.fromEntries(all.slice(0, index + 1))] : [],
  );
}

/** The sizes as a Markdown `table`, and the `problems` with them. */
export async function measure(bundler) {
  const rows = [
    ['Imports', 'Adds', 'Size', 'Budget', 'Result'],
    ['---', '--:', '--:', '--:', '---'],
  ];
  const problems = [];
  const exports = {};
  let before = 0;
  for (const [folder, name] of Object.entries(pieces)) {
    exports[folder] = name;
    const { bytes } = await bundler.bundle(exports);
    const { verdict = [], problem } = budgets[folder] ? judge(bytes, budgets[folder]) : {};
    const [budget = '', result = ''] = verdict;
    rows.push([`${before ? '+ ' : ''}${folder}`, kB(bytes - before), kB(bytes), budget, result]);
    if (problem) problems.push(`${Object.keys(exports).join(', ')}: ${bytes} bytes ${problem}`);
    before = bytes;
  }
  return { table: rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n'), problems };
}

function judge(bytes, { budget, recorded }) {
  const met = bytes <= budget;
  const verdict = [`${budget / 1000} kB`, met ? 'met' : `MISSED by ${kB(bytes - budget)}`];
  if (met && recorded) {
    return { verdict, problem: 'meets the budget. Delete its recorded size, to enforce it.' };
  }
  if (met || (recorded && bytes <= recorded * TOLERANCE)) return { verdict };
  const limit = recorded ? `2% over the recorded ${recorded}` : `the budget of ${budget}`;
  return { verdict, problem: `is more than ${limit}.` };
}
