// Checks the API tables, links and code of README.md and all of docs/, or of the given files.
// With --write it renews the API tables and checks only the links, which takes seconds.
import { readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { apiProblems } from './docs/api-tables.mjs';
import { excerptProblems } from './docs/excerpts.mjs';
import { linkProblems } from './docs/links.mjs';
import { readPage } from './docs/markdown.mjs';
import { snippetProblems } from './docs/snippets.mjs';
import { filesUnder, report, root } from './lib/workspace.mjs';

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});
const manual = ['README.md', ...filesUnder(join(root, 'docs')).map((path) => `docs/${path}`)];
const given = positionals.map((path) => relative(root, resolve(path)).replaceAll(sep, '/'));
const paths = given.length > 0 ? given : manual;
const isPage = (path) => path.endsWith('.md');

// A table depends on the markers of other pages, so all of them are read.
const tableProblems = apiProblems(manual.filter(isPage), values);

const pages = paths.filter(isPage).map(readPage);
const blocks = pages.flatMap((page) => page.blocks);
const recipes = paths
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({ path, line: 0, code: readFileSync(join(root, path), 'utf8') }));
const snippets = blocks
  .filter(({ language, excerptOf }) => ['ts', 'typescript'].includes(language) && !excerptOf)
  .concat(recipes);

report(
  [
    ...tableProblems,
    ...pages.flatMap(linkProblems),
    ...blocks.flatMap(excerptProblems),
    ...(values.write ? [] : snippetProblems(snippets)),
  ],
  values.write
    ? 'The API tables are current.'
    : `The docs hold (pages: ${pages.length}, compiled modules: ${snippets.length}).`,
);
