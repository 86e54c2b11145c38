// Prints what the pieces add to a production bundle, holds them to their budgets, and checks that
// an import brings nothing that it does not need. Reads dist/, or the folder given as an argument.
import { join, resolve } from 'node:path';
import { report, root } from './lib/workspace.mjs';
import { measure } from './size/budgets.mjs';
import { Bundler } from './size/bundle.mjs';
import { isolationProblems } from './size/isolation.mjs';

const bundler = new Bundler(resolve(process.argv[2] ?? join(root, 'dist')));
const { table, problems } = await measure(bundler);
console.log(`${table}\n`);

report(
  [...problems, ...(await isolationProblems(bundler))],
  'No bundle has grown past its limit, and no import brings what it does not need.',
);
