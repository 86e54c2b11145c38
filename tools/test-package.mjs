// Uses the package as a stranger would, in apps outside the checkout: once from a tarball of what
// is built in dist/, and once from the last commit.
import { pathToFileURL } from 'node:url';
import { root } from './lib/workspace.mjs';
import { App } from './package/app.mjs';
import { checkedTarball } from './package/tarball.mjs';

const older = new App(21, checkedTarball());
older.test('zoneless', 'orders.e2e.ts');
older.testEveryEntryPoint();

const newer = new App(22, `git+${pathToFileURL(root)}`);
newer.add('zone.js');
newer.test('zone', 'orders.e2e.ts');
newer.testEveryEntryPoint();
newer.test('todos', 'todos.e2e.ts');
newer.test('pantry', 'pantry.e2e.ts');
