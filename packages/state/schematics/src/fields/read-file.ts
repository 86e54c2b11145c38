import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

/** A fault in the user's file. Its message follows the file's name. */
export class FileError extends Error {}

/** Reads a file of JSON or YAML. */
export function readFile(path: string): unknown {
  if (/^https?:\/\//i.test(path))
    throw new FileError('nothing is fetched. Save it as a file first.');
  const text = decode(readBytes(path)).replace(/\r\n?/g, '\n');
  if (!text.trim()) throw new FileError('the file is empty.');
  if (/^\s*</.test(text)) throw new FileError('this is HTML or XML, not JSON or YAML.');
  const isJson = /\.json$/i.test(path) || /^\s*[[{]/.test(text);
  return isJson ? parseJson(text) : parseYaml(text);
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new FileError(
      code === 'ENOENT' ? 'there is no such file.' : `it cannot be read (${message}).`,
    );
  }
}

function decode(bytes: Buffer): string {
  // Windows PowerShell saves a command's output as UTF-16, with a byte order mark.
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new FileError('it is not UTF-8 text. Save it as UTF-8.');
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position ? ` on line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new FileError(`the JSON is broken${line}: ${message}`);
  }
}

function parseYaml(text: string): unknown {
  try {
    return parse(text, { merge: true, maxAliasCount: 10_000, logLevel: 'error' });
  } catch (error) {
    throw new FileError(`the YAML is broken: ${(error as Error).message}`);
  }
}
