import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../lib/workspace.mjs';

const FENCE = /^([ \t]*)(`{3,}|~{3,})[ \t]*([\w-]*).*\n([^]*?)^[ \t]*\2[ \t]*$/gm;
const EXCERPT_MARK = /<!--\s*file:\s*(\S+)\s*-->\s*$/;

/**
 * Splits a page into its fenced `blocks` and its `prose`, which keeps the page's line numbers.
 * A block's `line` is that of its opening fence.
 */
export function readPage(path) {
  const text = readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');
  const blocks = [...text.matchAll(FENCE)].map(({ 1: indent, 3: language, 4: code, index }) => ({
    path,
    line: lineAt(text, index),
    language: language.toLowerCase(),
    code: code.replaceAll(new RegExp(`^${indent}`, 'gm'), ''),
    excerptOf: EXCERPT_MARK.exec(text.slice(0, index))?.[1],
  }));
  return { path, blocks, prose: text.replaceAll(FENCE, (block) => block.replaceAll(/./g, '')) };
}

/** The line, from 1, of the character at `index`. */
export function lineAt(text, index) {
  return text.slice(0, index).split('\n').length;
}
