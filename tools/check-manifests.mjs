// The root package.json is what `npm pack` and a git install ship. This checks it against the
// manifest that ng-packagr made from packages/state/package.json, and its peers against tests/lowest.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { entryPoints, readJson, report, root } from './lib/workspace.mjs';

const SHARED_FIELDS = [
  'name',
  'version',
  'description',
  'license',
  'type',
  'sideEffects',
  'dependencies',
  'peerDependencies',
  'peerDependenciesMeta',
];

const shipped = readJson(join(root, 'package.json'));
const built = readJson(join(root, 'dist/package.json'));

const lowest = readJson(join(root, 'tests/lowest/package.json')).devDependencies;

/** The first version of a range such as `^21 || ^22`. */
const lowestOf = (range) => [.../[\d.]+/.exec(range)[0].split('.'), 0, 0].slice(0, 3).join('.');

function isExported({ name }) {
  const file = built.exports[name.replace(built.name, '.')].default;
  return import.meta.resolve(name) === pathToFileURL(join(root, 'dist', file)).href;
}

report(
  [
    ...SHARED_FIELDS.filter((field) => !isDeepStrictEqual(shipped[field], built[field])).map(
      (field) => `"${field}" differs between package.json and packages/state/package.json.`,
    ),
    ...Object.entries(shipped.peerDependencies)
      .filter(([name, range]) => lowest[name] !== lowestOf(range))
      .map(([name, range]) => `tests/lowest/package.json must pin ${name} at ${lowestOf(range)}.`),
    ...entryPoints()
      .filter((entry) => !isExported(entry))
      .map(({ name }) => `package.json does not export ${name}. Add a pattern for its parent.`),
  ],
  'The two manifests agree.',
);
