// Checks the code and links of the given Markdown pages, or of README.md and all of docs/.
import { join, relative, resolve, sep } from 'node:path';
import { excerptProblems } from './docs/excerpts.mjs';
import { linkProblems } from './docs/links.mjs';
import { readPage } from './docs/markdown.mjs';
import { snippetProblems } from './docs/snippets.mjs';
import { filesUnder, report, root } from './lib/workspace.mjs';

const given = process.argv.slice(2).map((path) => relative(root, resolve(path)));
const manual = filesUnder(join(root, 'docs')).filter((path) => path.endsWith('.md'));
const paths = given.length > 0 ? given : ['README.md', ...manual.map((path) => `docs/${path}`)];

const pages = paths.map((path) => readPage(path.replaceAll(sep, '/')));
const blocks = pages.flatMap((page) => page.blocks);
const snippets = blocks.filter(
  ({ language, excerptOf }) => ['ts', 'typescript'].includes(language) && !excerptOf,
);

report(
  [
    ...pages.flatMap(linkProblems),
    ...blocks.flatMap(excerptProblems),
    ...snippetProblems(snippets),
  ],
  `The docs hold (pages: ${pages.length}, compiled blocks: ${snippets.length}).`,
);
