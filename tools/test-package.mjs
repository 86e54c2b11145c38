// Uses the package as a stranger would, in apps outside the checkout: from a tarball of what is
// built in dist/, and from the last commit. Name some to run only those: 21, 22 or lowest.
import { pathToFileURL } from 'node:url';
import { root } from './lib/workspace.mjs';
import { App, OPTIONAL_PEERS } from './package/app.mjs';
import { checkedTarball } from './package/tarball.mjs';

const tarball = checkedTarball();

const apps = {
  21() {
    const app = new App(21, tarball);
    app.test('zoneless', 'orders.e2e.ts');
    app.testEveryEntryPoint();
    app.testSchematics(tarball);
  },

  22() {
    const app = new App(22, `git+${pathToFileURL(root)}`);
    app.add('zone.js');
    app.test('zone', 'orders.e2e.ts');
    app.testEveryEntryPoint('zone');
    app.test('todos', 'todos.e2e.ts');
    app.test('pantry', 'pantry.e2e.ts');
    app.testSchematics(tarball);
  },

  lowest() {
    // Without a CDK in the app, npm weighs the newest one, which does not fit Angular 21.0.
    new App('lowest', tarball, OPTIONAL_PEERS).testEveryEntryPoint();
  },
};

const names = process.argv.slice(2);
for (const name of names.length > 0 ? names : Object.keys(apps)) {
  if (!apps[name]) throw new Error(`There is no app "${name}". Use 21, 22 or lowest.`);
  apps[name]();
}
