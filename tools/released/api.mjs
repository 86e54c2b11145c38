import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { entryPoints, readJson, root } from '../lib/workspace.mjs';
import { bindingProblems } from './api-bindings.mjs';
import { nameProblems } from './api-names.mjs';
import { parse, withStrictMethods } from './api-syntax.mjs';
import { usesOf } from './api-uses.mjs';

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
};

const fileOf = (entry) => entry.slice(1).replaceAll('/', '-');

/** The declarations in the API reports of the release in `folder`, by entry point. */
export function reportedTypes(folder) {
  return Object.fromEntries(
    entryPoints(join(folder, 'packages/state'))
      .filter((entry) => entry.folder !== 'internal')
      .map(({ name }) => {
        const text = readFileSync(join(folder, 'api', `${fileOf(name)}.api.md`), 'utf8');
        return [name, /^```ts\n(.*)^```/ms.exec(text)[1]];
      }),
  );
}

/** The declarations of the build in `dist`, by entry point. */
export function builtTypes(dist) {
  return Object.fromEntries(
    Object.entries(readJson(join(dist, 'package.json')).exports)
      .filter(([, { types }]) => types)
      .map(([path, { types }]) => [
        `@adk/state${path.slice(1)}`,
        readFileSync(join(dist, types), 'utf8'),
      ]),
  );
}

/** Says how code that was written for the `released` declarations breaks on the `current` ones. */
export function apiProblems(released, current) {
  const lost = Object.keys(released).filter((entry) => !(entry in current));
  if (lost.length > 0) return lost.map((entry) => `${entry} is gone.`);

  mkdirSync(join(root, '.cache'), { recursive: true });
  const folder = mkdtempSync(join(root, '.cache/api-'));
  try {
    return [...new Set(compare(released, current, folder))];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compare(released, current, folder) {
  const files = [];
  // Each set of files imports from its own set.
  const write = (set, entry, extension, text) => {
    const path = join(folder, set, fileOf(entry) + extension);
    mkdirSync(join(folder, set), { recursive: true });
    writeFileSync(path, text);
    files.push(path);
    return path;
  };
  const local = (text) =>
    text.replace(/(?<=from ['"]|import\(['"])@adk\/state[^'"]*/g, (entry) => `./${fileOf(entry)}`);

  const paths = {};
  for (const [entry, text] of Object.entries(current)) {
    paths[entry] = write('current', entry, '.d.ts', withStrictMethods(local(text)));
  }
  const everything = Object.values(released).map(parse);
  const entries = Object.entries(released).map(([entry, text]) => {
    const uses = usesOf(local(text), `../current/${fileOf(entry)}`, everything);
    return {
      entry,
      uses,
      before: write('released', entry, '.d.ts', local(text)),
      user: write('uses', entry, '.ts', uses.map(({ code }) => code).join('\n')),
    };
  });

  const program = ts.createProgram(files, OPTIONS);
  const checker = program.getTypeChecker();
  const exportsOf = (path) =>
    new Map(
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
        .map((symbol) => [
          symbol.name,
          symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
        ]),
    );

  return entries.flatMap(({ entry, uses, before, user }) => {
    const exported = exportsOf(paths[entry]);
    const names = [...exportsOf(before)]
      // In a declaration file, TypeScript counts what a report only mentions as exported too.
      .filter(([, symbol]) => isExported(symbol))
      .flatMap(([name, symbol]) =>
        exported.has(name)
          ? [
              ...nameProblems(checker, symbol, exported.get(name), folder),
              ...bindingProblems(checker, symbol, exported.get(name)),
            ]
          : [`${name} is no longer exported.`],
      );
    const source = program.getSourceFile(user);
    const types = [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ].map(({ start, messageText }) => {
      const message = ts.flattenDiagnosticMessageText(messageText, '\n', 1).trim();
      return `${useAt(uses, start).subject}: ${message.replaceAll(`${folder}/`, '')}`;
    });
    return [...names, ...types].map((problem) => `${entry}: ${problem}`);
  });
}

const isExported = ({ declarations: [node] }) =>
  ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;

function useAt(uses, position) {
  let end = 0;
  return uses.find(({ code }) => position < (end += code.length + 1));
}
