import { HttpHeaders } from '@angular/common/http';
import type { AdkManyResult, ID } from '@adk/state';
import { attempt, isObject } from '@adk/state/internal';
import type { AdkDialect, AdkDialectBulk } from '../dialect';
import { invalidReply } from '../errors';
import { refusal } from '../refusal';
import { splitIds, splitUrl, withoutParams } from '../url';
import { failing, writeRuns } from './bulk-runs';
import { entityIn, entityUrl } from './odata-writes';

/** Within the 100 KB of a body that servers on Node read unless told otherwise. */
const MAX_BODY = 100_000;

/** The answer to one request of a batch. */
interface Answer {
  id?: string;
  status?: number;
  body?: unknown;
}

/** Sends the dialect's single writes in JSON batches. They form no group, so each fails by itself. */
export function odataBatch(
  { collection, ids, changes, send }: AdkDialectBulk,
  dialect: AdkDialect,
  size: number,
  prefix: string,
): Promise<AdkManyResult<unknown>> {
  // The service's root ends before the entity set, which may have a key and a navigation after it.
  const root = splitUrl(collection)[0].replace(/[^/]+\(.*$|[^/]+\/?$/, '');
  const [, search] = splitUrl(withoutParams(entityUrl(collection), /^(\$|(select|expand)$)/i));
  const url = `${root}$batch${search && `?${search}`}`;
  const method = changes ? 'PATCH' : 'DELETE';

  function part(id: ID, index: number): object {
    const single = dialect.write!({ collection, id, method, url: '', body: changes });
    const headers = { ...single.headers, ...(changes && { 'Content-Type': 'application/json' }) };
    return {
      id: `${index}`,
      method,
      url: prefix + single.url!.slice(root.length),
      headers: Object.fromEntries(
        Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]),
      ),
      body: changes,
    };
  }

  async function write(run: readonly ID[]): Promise<AdkManyResult<unknown>> {
    const headers = { Accept: 'application/json', Prefer: 'odata.continue-on-error' };
    const reply = await send({ method: 'POST', url, headers, body: { requests: run.map(part) } });
    const answers = isObject(reply.body) && reply.body['responses'];
    if (!Array.isArray(answers) || !answers.every(isObject)) throw invalidReply(reply, 'a batch');
    // Answers may come in any order, and some services leave out their ids.
    const inOrder = answers.length === run.length;
    const byId = new Map(
      answers.map((answer: Answer, index) => [answer.id ?? (inOrder && `${index}`), answer]),
    );
    const rows: unknown[] = [];
    const failed = run.flatMap((id, index) => {
      const { status, body } = byId.get(`${index}`) ?? {};
      if (!status) return failing([id], invalidReply(reply, 'an answer for this row'));
      // Some services send the body as text.
      const json = typeof body === 'string' ? attempt(() => JSON.parse(body)) : body;
      const answer = { url, status: +status, headers: new HttpHeaders(), body: json };
      if (status >= 300) return failing([id], refusal(answer, dialect, answer));
      if (changes && isObject(json) && dialect.idField! in json) rows.push(entityIn(answer));
      return [];
    });
    return { failed, rows };
  }

  const lengths = new Map(ids.map((id) => [id, JSON.stringify(part(id, size)).length + 1]));
  const runs = splitIds(ids, MAX_BODY, (run) =>
    run.length > size ? Infinity : run.reduce<number>((sum, id) => sum + lengths.get(id)!, 0),
  );
  return writeRuns(runs, write);
}
