import { gzipSync } from 'node:zlib';
import { budgetedImports } from './budgets.mjs';

/** What the code is for, by the files that hold it. The first pattern that fits a file wins. */
const behaviours = {
  'Argument checks, ids, the typed error': /^src\/|^internal\/src\/(checks|ids|exact-ids)\./,
  'List, with a signal per id': /^list\/|^internal\/src\/(notifiers|patched|signal-graph)\./,
  'Defaults, two-way bindings': /^internal\/src\/(siblings|defaults|settings|changes)\./,
  Selection: /^selection\//,
  Pagination: /^pagination\//,
  'HTTP: the piece, its options, URLs':
    /^http\/src\/(http-\w+|connection|defaults|url)\.|^internal\/src\/overrides\./,
  'HTTP: cancelling and time-outs': /^http\/src\/send\./,
  'HTTP: checks on replies to reads': /^http\/src\/(collection|errors)\./,
  'HTTP: checks on replies to writes': /^http\/src\/(write-row|written(-row)?)\./,
  'HTTP: safe messages, field errors': /^http\/src\/(refusal|common-errors)\./,
  'HTTP: rows by id': /^http\/src\/(read-(one|many)|found-row)\.|^internal\/src\/by-id\./,
  'HTTP: bulk writes': /^http\/src\/bulk\./,
  'HTTP: conditions': /^(http|internal)\/src\/where[./]/,
  'HTTP: schemas, days': /^(http|internal)\/src\/(row-parser|schema|(plain-|whole-)?days)\./,
  'HTTP: the default dialect':
    /^http\/src\/(dialects\/|default-dialect\.)|^internal\/src\/filter-value\./,
  'Sort and filter': /^(sort|filter)\/|^internal\/src\/(filters|sort-keys)\./,
  'Loader: hydration': /^loader\/src\/hydration\./,
  'Loader: races, debounce, load more':
    /^loader\/|^internal\/src\/(results|workload|latest-request)\./,
  'Loader: cursors, caps, past the end': /^internal\/src\/page-reader\./,
  'Collection: reading every page':
    /^collection\/src\/read-all\.|^internal\/src\/(walk|all-pages)\./,
  'Collection: overlay, rollback, loads':
    /^collection\/src\/rows\/|^internal\/src\/resource-path\./,
  'Queue: bulk, all matching': /^collection\/src\/queue\/(bulk|matching-rows)\./,
  'Queue: temporary ids': /^collection\/src\/queue\/temp-ids\./,
  'Queue: failures kept for a retry': /^collection\/src\/queue\/(failures|unknown-outcome)\./,
  'Queue: ordered writes, events': /^collection\/src\/queue\//,
  'Collection: the piece, its connector': /^collection\//,
  Mutations: /^mutations\//,
};

const IMPORTS = 'Imports of Angular and rxjs';

/**
 * What each behaviour, or with `byFile` each file, adds to those above it in the budgeted bundles,
 * as a Markdown table of gzipped bytes. Each column adds up to its bundle.
 */
export async function partsTable(bundler, byFile) {
  const names = Object.keys(behaviours);
  // A file that no pattern fits gets a row of its own.
  const behaviourOf = (file) => names.find((name) => behaviours[name].test(file)) ?? file;
  const partOf = byFile ? (file) => file : behaviourOf;

  const bundles = await Promise.all(budgetedImports().map((exports) => bundler.bundle(exports)));
  const files = bundles.flatMap(({ sources }) => sources);
  const ordered = names.flatMap((name) => files.filter((file) => behaviourOf(file) === name));
  const parts = [...new Set([...ordered, ...files].map(partOf))];
  const columns = bundles.map((bundle) => costs(bundle, parts, partOf));

  const rows = [
    ['Bytes', ...budgetedImports().map((exports) => `To ${Object.keys(exports).at(-1)}`)],
    ['---', ...columns.map(() => '--:')],
    ...[...parts, IMPORTS].map((part, row) => [
      part,
      ...columns.map((cells) => figure(cells[row])),
    ]),
    ['Total', ...bundles.map(({ bytes }) => figure(bytes))],
  ];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** How the gzipped code grows as each of `parts` joins it, and then what is left of the bundle. */
function costs({ spans, bytes }, parts, partOf) {
  const rowOf = new Map(spans.map(({ file }) => [file, parts.indexOf(partOf(file))]));
  const sizes = parts.map((_, last) => {
    const code = spans.map(({ file, text }) => (rowOf.get(file) <= last ? text : '')).join('');
    return gzipSync(code, { level: 9 }).length;
  });
  return [...sizes, bytes].map((size, row) => size - (sizes[row - 1] ?? 0));
}

function figure(bytes) {
  return bytes ? bytes.toLocaleString('en') : '';
}
