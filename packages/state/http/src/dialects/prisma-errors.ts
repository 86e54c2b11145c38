import type { AdkDialectError, AdkDialectReply } from '../dialect';
import { byField } from './conventions';

interface Refusal {
  error: { message: string; reason?: string };
}

/** ZenStack names fields only inside its message. What a database says is not for users. */
export function prismaError({ body }: AdkDialectReply): AdkDialectError {
  const { message, reason } = (body as Refusal).error;
  if (reason === 'db-query-error') {
    // Only SQLite names the columns. The others name the index.
    const [, text, columns] =
      /(UNIQUE constraint failed): ([\w.]+(?:, [\w]+\.\w+)*)/.exec(message) ?? [];
    const fields = columns?.split(', ').map((column) => column.split('.').pop()!) ?? [];
    return { fieldErrors: byField(fields.map((field) => [field, text])), final: true };
  }
  // As in `…: Validation error: Too small at "data.name"; Required at "data.shelf"`.
  const issues = message.slice(0, 10_000).split('Validation error: ')[1] ?? '';
  // A model with relations has two shapes of `data`, and " or " joins the complaints about each.
  const complaints = [...issues.matchAll(/(?:^|; | or )(.+?) at "([^"]+)"/gy)]
    .filter(([, , path]) => path.startsWith('data.'))
    .map(([, text, path]) => [path.slice('data.'.length), text] as const);
  const [, tested] = / at "where\.(?:(?:AND|OR|NOT)(?:\[\d+\])?\.)*(\w+)/.exec(issues) ?? [];
  if (!complaints.length && tested) {
    const field = /^(AND|OR|NOT)$/.test(tested) ? 'a field' : `"${tested}"`;
    return {
      message: `The filter has a value or a test that does not suit ${field}.`,
      final: true,
    };
  }
  if (!complaints.length) return { message };
  const distinct = new Map(complaints.map((complaint) => [complaint.join(), complaint]));
  return { fieldErrors: byField([...distinct.values()]), final: true };
}

/** Whether the server refused the value that a `where` gives for `field`. */
export function refusesField({ body }: AdkDialectReply, field: string): boolean {
  const paths = (body as Refusal).error.message.matchAll(/ at "where\.(?:AND\[1\]\.)?(\w+)/g);
  return [...paths].some(([, name]) => name === field);
}
