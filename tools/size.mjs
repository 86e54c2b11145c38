// Prints what the pieces add to a production bundle, holds them to their budgets, and checks that
// an import brings nothing that it does not need. Reads dist/, or the folder given as an argument.
// `--parts` also prints what each behaviour costs, and `--files` what each source file does.
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { report, root } from './lib/workspace.mjs';
import { measure } from './size/budgets.mjs';
import { Bundler } from './size/bundle.mjs';
import { devtoolsProblems } from './size/devtools.mjs';
import { isolationProblems } from './size/isolation.mjs';
import { partsTable } from './size/parts.mjs';

const { values, positionals } = parseArgs({
  options: { parts: { type: 'boolean' }, files: { type: 'boolean' } },
  allowPositionals: true,
});
const bundler = new Bundler(resolve(positionals[0] ?? join(root, 'dist')));
const { table, problems } = await measure(bundler);
console.log(`${table}\n`);
if (values.parts || values.files) console.log(`${await partsTable(bundler, values.files)}\n`);

report(
  [...problems, ...(await isolationProblems(bundler)), ...(await devtoolsProblems(bundler))],
  'No bundle has grown past its limit, and no import brings what it does not need.',
);
