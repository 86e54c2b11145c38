import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../lib/workspace.mjs';

/** Finds excerpts that differ from their file, and templates that nothing would check. */
export function excerptProblems({ path, line, language, code, excerptOf }) {
  const problem = (text) => [`${path}:${line}: ${text}`];
  if (!excerptOf) {
    return language === 'html'
      ? problem('an html block is not compiled. Put the template inline in a ts block.')
      : [];
  }
  const file = join(root, excerptOf);
  if (!existsSync(file)) return problem(`${excerptOf} does not exist.`);
  return code.trim() && wholeLines(readFileSync(file, 'utf8')).includes(wholeLines(code))
    ? []
    : problem(`this block is not an excerpt of ${excerptOf}. Copy the lines again.`);
}

// Indentation is left out, so that a method can be quoted without its class.
function wholeLines(text) {
  return `\n${text.trim().replaceAll(/^[ \t]+|\r/gm, '')}\n`;
}
