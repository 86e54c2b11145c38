import { AdkError, type AdkQuery } from '@adk/state';
import { attempt, isObject } from '@adk/state/internal';
import type { AdkDialectReply } from '../dialect';
import { splitUrl } from '../url';
import type { Where } from './json-server-v1-where';

/** Throws if an older json-server has answered, which ignores `_where`, and in 0.17 a sort's minus. */
export function checkVersion(
  { body, headers, url, status }: AdkDialectReply,
  { page }: AdkQuery,
): void {
  const params = new URLSearchParams(splitUrl(url)[1]);
  const where = params.get('_where');
  const rows = (isObject(body) ? body['data'] : body) as unknown[];
  const isV0 = page && rows === body && headers.has('Link');
  // The early betas answer in the same envelope as the later ones, so only their rows give them away.
  const ignored = isV0
    ? where || /(^|,)-/.test(params.get('_sort') ?? '')
    : where &&
      attempt(() => {
        const tests = JSON.parse(where) as Where;
        return rows.some((row) => !meets(row, tests));
      });
  if (!ignored) return;
  const message =
    'The server ignored a part of the query. Use jsonServerV0Dialect for json-server 0.17, or update 1.x to beta.15.';
  throw new AdkError('invalid-reply', message, { status });
}

/** Whether beta.15 may have let `value` through. What an interceptor may have changed passes. */
function meets(value: unknown, where: Where): boolean {
  return Object.entries(where).every(([key, operand]) => {
    if (key === 'or') return where.or!.some((branch) => meets(value, branch));
    if (isObject(operand)) return meets((value as Where | null)?.[key], operand);
    if (value === undefined || (value && typeof value === 'object')) return true;
    if (key === 'in') return (operand as unknown[]).map(String).includes(`${value}`);
    const [a, b] = [value, operand] as number[];
    const [text, part] = [a, b].map((each) => `${each}`.toLowerCase());
    return (
      { ne: a !== b, lt: a < b, lte: a <= b, gt: a > b, gte: a >= b }[key] ??
      text[key === 'contains' ? 'includes' : (key as 'startsWith')](part)
    );
  });
}
