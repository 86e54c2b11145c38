import { inject, InjectionToken } from '@angular/core';
import type { AdkError, AdkWriteOptions } from '@adk/state';
import { isGone, isObject } from '@adk/state/internal';
import type { AdkDialectReply } from './dialect';
import {
  conflict,
  inTurn,
  overwritesUnseen,
  same,
  type AdkVersions,
  type Guard,
  type Outcome,
  type Row,
  type RowAccess,
  type RowWrite,
} from './versions';

declare const ngDevMode: unknown;

/** A row, and the ETag that it had. */
interface Tagged {
  readonly row: Row;
  readonly etag?: string;
  /** Whether `If-Match` can take the tag. A weak one never matches, except in OData. */
  readonly matches: boolean;
}

const MAX_REMEMBERED = 1000;

/** The last tag seen at each row URL, oldest first. A server has one such map for each user. */
const SEEN = /* @__PURE__ */ new InjectionToken('AdkEtags', {
  factory: () => new Map<string, Tagged>(),
});

/**
 * Refuses a write over someone else's change, by sending the row's ETag as `If-Match`. Where it has
 * no tag that fits, it first reads the row and compares the fields.
 *
 * @example
 * httpSource({ url: '/api/orders', versions: byEtag() })
 */
export function byEtag(): AdkVersions {
  return { adkCreateGuard: etagGuard };
}

function etagGuard(access: RowAccess): Guard {
  const seen = inject(SEEN);
  let warned = false;

  function remember(url: string, row: Row, reply: AdkDialectReply): Tagged {
    const tagged = tag(row, reply);
    seen.delete(url);
    if (tagged.matches) seen.set(url, tagged);
    if (seen.size > MAX_REMEMBERED) seen.delete(seen.keys().next().value!);
    return tagged;
  }

  async function read(write: RowWrite): Promise<Tagged> {
    const { row, reply } = await access.read(write);
    const tagged = remember(write.url, row, reply);
    if (typeof ngDevMode !== 'undefined' && ngDevMode && !tagged.etag && !warned) {
      warned = true;
      console.warn(
        `byEtag: a row of ${write.collection.split('?')[0]} came without a readable ETag, so each write first reads the row and compares it, which misses a change in between. CORS hides the header until the server lists it in Access-Control-Expose-Headers.`,
      );
    }
    return tagged;
  }

  /** The tag of the row as the user saw it, if that is known without asking. */
  function known({ url, body }: RowWrite, before: Row): Tagged | undefined {
    const last = seen.get(url);
    const names = Object.keys({ ...before, ...body });
    if (last && names.every((name) => same(last.row[name], before[name]))) return last;
    const etag = odataTag(before);
    return etag ? { row: before, etag, matches: true } : undefined;
  }

  async function send(
    write: RowWrite,
    base: Tagged,
    keepAlive?: boolean,
  ): ReturnType<RowAccess['send']> {
    const headers = base.matches ? { 'If-Match': base.etag! } : undefined;
    try {
      return await access.send(write, { keepAlive, headers });
    } catch (error) {
      const { status } = error as AdkError;
      // This server insists on a tag, so it takes its own weak ones.
      if (status === 428 && base.etag && !headers)
        return send(write, { ...base, matches: true }, keepAlive);
      if (status !== 412) throw error;
      seen.delete(write.url);
      const current = await read(write).catch((failure: unknown) => {
        if (isGone(failure)) throw failure;
      });
      throw conflict(status, current?.row, error);
    }
  }

  async function guarded(
    write: RowWrite,
    { before, keepAlive }: AdkWriteOptions<Row>,
  ): Promise<Outcome> {
    let base = before && known(write, before);
    // Even a closing page reads first: a write that is not sent loses less than one that is not checked.
    if (!base) {
      base = await read(write);
      if (before && overwritesUnseen(before, base.row, write.body)) throw conflict(412, base.row);
    }
    const { row, reply } = await send(write, base, keepAlive);
    seen.delete(write.url);
    if (!write.body) return {};

    const left = row ?? { ...base.row, ...write.body };
    const tagged = remember(write.url, left, reply);
    if (row || (tagged.matches && !odataTag(left))) return { base: base.row, row };
    // The server may have changed more than was sent, which the next write would take for a conflict.
    const stored = await read(write).catch(() => undefined);
    return { base: base.row, row: stored?.row };
  }

  return { write: inTurn(guarded), onRead: remember };
}

function tag(row: Row, { body, headers }: AdkDialectReply): Tagged {
  const own = odataTag(body);
  const etag = own ?? headers.get('ETag') ?? undefined;
  const isOData = !!own || !!odataTag(row) || headers.has('OData-Version');
  return { row, etag, matches: !!etag && (isOData || !etag.startsWith('W/')) };
}

function odataTag(row: unknown): string | undefined {
  const etag = isObject(row) && (row['@odata.etag'] ?? row['@etag']);
  return typeof etag === 'string' ? etag : undefined;
}
