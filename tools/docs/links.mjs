import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../lib/workspace.mjs';
import { lineAt, readPage } from './markdown.mjs';

const LINK = /(?:\]\(|^\[[^\]^]+\]:[ \t]+)([^\s)]+)/gm;
const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/\/)/i;

/** Finds relative links to a file or a heading that does not exist. */
export function linkProblems({ path, prose }) {
  const text = prose.replaceAll(/`[^`\n]*`/g, '');
  return [...text.matchAll(LINK)]
    .filter(([, link]) => !ABSOLUTE.test(link) && !resolves(link, path))
    .map(({ 1: link, index }) => `${path}:${lineAt(text, index)}: ${link} leads nowhere.`);
}

function resolves(link, from) {
  const [file, anchor] = link.split('#').map(decodeURIComponent);
  const target = file ? join(file.startsWith('/') ? '.' : dirname(from), file) : from;
  if (!existsSync(join(root, target))) return false;
  return !anchor || !target.endsWith('.md') || anchorsOf(target).includes(anchor);
}

/** The anchors that GitHub gives the headings of a page. */
function anchorsOf(path) {
  const slugs = [...readPage(path).prose.matchAll(/^#+ +(.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const repeats = slugs.slice(0, index).filter((earlier) => earlier === slug).length;
    return repeats ? `${slug}-${repeats}` : slug;
  });
}
