import { dirname, join, resolve, sep } from 'node:path';
import { entryPoints, library } from '../lib/workspace.mjs';

// Deepest first, so that `testing/msw` claims its files before `testing` does.
const entries = entryPoints().sort((a, b) => b.name.length - a.name.length);

const isWithin = (path, parent, separator = '/') =>
  path === parent || path.startsWith(parent + separator);

const entryOf = (file) => entries.find(({ folder }) => isWithin(file, join(library, folder), sep));

/** Says what is wrong with `file` importing `source`, if anything. */
function problemWith(file, source, { layers, packages, isTest }) {
  const from = entryOf(file);
  if (source.startsWith('.')) {
    const target = resolve(dirname(file), source);
    // A test may also reach the shared helpers, which lie outside the library.
    const leaves = entryOf(target) !== from && (entryOf(target) || !isTest);
    return leaves ? `'${source}' crosses an entry point's edge. Use the package name.` : undefined;
  }
  if (!from || isTest) return undefined;

  if (!isWithin(source, '@adk/state')) {
    const users = Object.entries(packages).find(([name]) => isWithin(source, name))?.[1];
    return users === 'all' || users?.includes(from.folder)
      ? undefined
      : `${from.name} may not depend on '${source}'. See the packages in eslint.config.js.`;
  }

  const to = entries.find(({ name }) => name === source);
  if (!to) return `'${source}' is not an entry point.`;
  const layerOf = ({ folder }) => layers.findIndex((layer) => layer.includes(folder));
  const unplaced = [from, to].find((entry) => layerOf(entry) < 0);
  if (unplaced) return `${unplaced.name} has no layer. Give it one in eslint.config.js.`;
  return layerOf(to) < layerOf(from)
    ? undefined
    : `${from.name} may not import ${to.name}, which is not in a lower layer.`;
}

/** An ESLint rule that keeps the imports between entry points pointing one way. */
export const entryPointImports = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    function check({ source }) {
      if (typeof source?.value !== 'string') return;
      const message = problemWith(context.filename, source.value, context.options[0]);
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
