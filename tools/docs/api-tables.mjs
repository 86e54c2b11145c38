// Keeps the API tables of the pages equal to the sources.
//
//   <!-- api @adk/state/http -->                             the exports that no marker names
//   <!-- api @adk/state/http: drfDialect AdkDrfOptions -->   these exports, on any page
//   <!-- api-names @adk/state/http: AdkRetry -->             these, by name alone
//
// The tables follow the marker, in a range that Prettier leaves alone, since it would pad each
// cell to the width of the longest.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../lib/workspace.mjs';
import { publicEntryPoints, readApi } from './api-model.mjs';
import { lineAt } from './markdown.mjs';

const START = '<!-- prettier-ignore-start -->';
const END = '<!-- prettier-ignore-end -->';
const SECTION = new RegExp(
  `^(<!-- api(?:-names)? (\\S+?)(?:: ([^>]+?))? -->)(?:\\s*${START}(?:(?!<!-- api)[^])*?${END})?`,
  'gm',
);

/** `ui/table` is described in `docs/reference/ui-table.md`. */
function pageOf({ folder }) {
  return `docs/reference/${folder === '.' ? 'contracts' : folder.replaceAll('/', '-')}.md`;
}

/** Finds stale tables and entry points without a page. With `write`, it renews the tables. */
export function apiProblems(paths, { write }) {
  const api = readApi();
  const pages = paths.map((path) => {
    const text = readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');
    return { path, text, markers: markersOf(text) };
  });
  const markers = pages.flatMap((page) => page.markers);
  const tablesFor = ({ text, entry, names }) => {
    if (names && text.startsWith('<!-- api-names')) {
      return `Supporting types: ${names.map(code).join(', ')}.\n\n`;
    }
    const exports = api.get(entry);
    if (names) return render(names.map((name) => exports.find((item) => item.name === name)));
    const named = markers.flatMap((other) => (other.entry === entry && other.names) || []);
    return render(exports.filter(({ name }) => !named.includes(name)));
  };

  const problems = publicEntryPoints().flatMap((entry) => pageProblems(entry, pages));
  for (const { path, text, markers } of pages) {
    let renewed = text;
    // From the last to the first, so that a replacement moves no section that is still to do.
    for (const marker of markers.toReversed()) {
      const where = `${path}:${lineAt(text, marker.index)}`;
      const unknown = unknownName(marker, api);
      if (unknown) {
        problems.push(`${where}: ${unknown} is not public. Correct the marker.`);
        continue;
      }
      const section = `${marker.text}\n${START}\n\n${tablesFor(marker)}${END}`;
      if (section === marker.section) continue;
      if (!write) problems.push(`${where}: this API table is stale. Run \`npm run docs\`.`);
      const end = marker.index + marker.section.length;
      renewed = renewed.slice(0, marker.index) + section + renewed.slice(end);
    }
    if (write && renewed !== text) writeFileSync(join(root, path), renewed);
  }
  return problems;
}

function markersOf(page) {
  return [...page.matchAll(SECTION)].map(({ 0: section, 1: text, 2: entry, 3: names, index }) => ({
    section,
    text,
    entry,
    names: names?.trim().split(/\s+/),
    index,
  }));
}

function unknownName({ entry, names = [] }, api) {
  if (!api.has(entry)) return entry;
  return names.find((name) => !api.get(entry).some((item) => item.name === name));
}

function pageProblems(entry, pages) {
  const path = pageOf(entry);
  const marker = `<!-- api ${entry.name} -->`;
  if (!existsSync(join(root, path))) {
    return [`${entry.name} has no page. Write ${path}, with the line ${marker}.`];
  }
  const { markers } = pages.find((page) => page.path === path);
  return markers.some(({ text }) => text === marker) ? [] : [`${path} lacks the line ${marker}.`];
}

/** Classes and interfaces get a table each. Functions, constants and other types share one. */
function render(exports) {
  const directives = exports.filter(({ heading }) => heading?.selector);
  const plain = exports.filter(({ heading }) => !heading).flatMap(({ rows }) => rows);
  const others = exports.filter(({ heading }) => heading && !heading.selector);
  return [...directives.flatMap(section), table('Export', plain), ...others.flatMap(section)]
    .filter(Boolean)
    .map((block) => `${block}\n\n`)
    .join('');
}

function section({ name, heading: { title, doc, bases, selector, exportAs }, rows }) {
  const extended = bases.length > 0 && `Extends ${bases.map(code).join(', ')}.`;
  // The function that takes the options says what they are for.
  if (/(Options|Labels)$/.test(name) && rows.length > 0)
    return [table(code(title), rows), extended];
  const facts = [
    selector && `${code(selector)}${exportAs ? `, ${code(`#ref="${exportAs}"`)}` : ''}.`,
    doc,
    extended,
  ];
  return [`### ${code(title)}`, facts.filter(Boolean).join(' '), table('Member', rows)];
}

function table(subject, rows) {
  if (rows.length === 0) return '';
  const lines = rows.map(({ binding, signature, doc }) =>
    [[binding, signature].filter(Boolean).map(code).join(', '), doc]
      .map((cell) => cell.replaceAll('|', '\\|'))
      .join(' | ')
      .trimEnd(),
  );
  return [`${subject} | Meaning`, '---|---', ...lines].join('\n');
}

function code(text) {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}
