import { AdkError, type AdkValue, type AdkWriteOptions } from '@adk/state';
import { advice, isGone, isObject, mistake, show } from '@adk/state/internal';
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

/** How `byVersionField` treats the field. */
export interface AdkVersionFieldOptions {
  /**
   * Who moves the version on. The `client`, unless given, reads the row, compares, and writes the
   * next version. A `server`, such as JPA or Rails, is sent the version that the user saw.
   */
  keptBy?: 'client' | 'server';
  /**
   * With `false`, a bulk write uses the server's endpoint, and writes its fields over anyone's
   * change. The server must keep the version.
   */
  checkBulk?: boolean;
}

/**
 * Refuses a write over someone else's change, by a field that holds a number or a timestamp.
 *
 * @example
 * httpSource({ url: '/api/orders', versions: byVersionField('lock_version', { keptBy: 'server' }) })
 */
export function byVersionField(field: string, options: AdkVersionFieldOptions = {}): AdkVersions {
  const { keptBy = 'client', checkBulk = true } = options;
  if (typeof field !== 'string' || !field) {
    throw mistake('byVersionField: the field', field, advice('Use the name of a field.'));
  }
  if (keptBy !== 'client' && keptBy !== 'server') {
    throw mistake('byVersionField: keptBy', keptBy, 'Use "client" or "server".');
  }
  if (!checkBulk && keptBy === 'client') {
    const remedy = 'A bulk endpoint would leave the version as it was. Use keptBy: "server".';
    throw mistake('byVersionField: checkBulk', checkBulk, advice(remedy));
  }
  return {
    adkCreateGuard: (access: RowAccess): Guard => ({
      ...versionGuard(access, field, keptBy === 'server'),
      uncheckedBulk: !checkBulk,
    }),
  };
}

function versionGuard(access: RowAccess, field: string, serverKeeps: boolean): Guard {
  // A schema may drop the field, or make it a `Date`, which loses a database's microseconds.
  const spellings = new WeakMap<object, unknown>();

  function onParsed(sent: unknown, row: unknown): void {
    if (!isObject(sent) || !isObject(row)) return;
    spellings.set(row, sent[field]);
    if (isObject(row[field])) spellings.set(row[field], sent[field]);
  }

  /** The version of `row` as the server spelled it. */
  function versionOf(row: Row | undefined): AdkValue | undefined {
    const value = row?.[field];
    const spelled = row && (spellings.get(row) ?? spellings.get(value as object));
    return (spelled ?? (value instanceof Date ? value.toJSON() : value) ?? undefined) as
      AdkValue | undefined;
  }

  function isStale(before: Row, current: Row, changes: object | undefined): boolean {
    // A list may leave the version out.
    if ((before[field] ?? null) === null) return overwritesUnseen(before, current, changes);
    return !same(before[field], current[field]);
  }

  /** Tells someone else's change from a deleted row, and from a refusal for another reason. */
  async function explain(error: AdkError, write: RowWrite): Promise<unknown> {
    const { kind, status } = error;
    const missed = status === 404;
    if (!write.version || !(missed || kind === 'conflict' || status === 409 || status === 412))
      return error;
    let current: Row;
    try {
      current = (await access.read(write)).row;
    } catch (failure) {
      return missed || isGone(failure) ? failure : error;
    }
    if (!same(versionOf(current), write.version.value)) {
      return conflict(status === 412 ? status : 409, current, error);
    }
    // The row is there, so it must not be reported as deleted.
    return missed
      ? new AdkError('http', 'The server did not accept this change.', { cause: error })
      : error;
  }

  async function guarded(
    plain: RowWrite,
    { before, keepAlive }: AdkWriteOptions<Row>,
  ): Promise<Outcome> {
    let base = before;
    // A remove has no body in which a server could check the version. Even a closing page reads
    // first: a write that is not sent loses less than one that is not checked.
    const serverChecks = serverKeeps && plain.body && typeof before?.[field] === 'number';
    if (!serverChecks) {
      base = (await access.read(plain)).row;
      if (before && isStale(before, base, plain.body)) throw conflict(409, base);
      if (serverKeeps && versionOf(base) === undefined) {
        throw new AdkError('unsupported', `This row has no version in ${show(field)}.`);
      }
    }
    const value = versionOf(base);
    const write: RowWrite = {
      ...plain,
      version: value === undefined ? value : { field, value },
      body: plain.body && {
        ...plain.body,
        [field]: serverKeeps ? value : nextVersion(field, value),
      },
    };
    let { row } = await access.send(write, { keepAlive }).catch(async (error: AdkError) => {
      throw await explain(error, write);
    });
    if (!plain.body) return {};

    const hasMoved = (): boolean => !same(versionOf(row) ?? value, value);
    // JPA may answer before it has moved the version on. The write is stored even if this read fails.
    if (!hasMoved()) row = (await access.read(plain).catch(() => undefined))?.row ?? row;
    if (typeof ngDevMode !== 'undefined' && ngDevMode && base && row && !hasMoved()) {
      if (Object.keys(plain.body).some((name) => !same(base[name], row[name]))) {
        console.warn(
          `byVersionField: a write left ${show(field)} as it was, so conflicts go unnoticed. Check the name of the field, and keptBy.`,
        );
      }
    }
    return { base, row };
  }

  return { write: inTurn(guarded), onParsed };
}

function nextVersion(field: string, value: AdkValue = 0): AdkValue {
  if (typeof value === 'number') return value + 1;
  const text = String(value);
  if (/^\d+$/.test(text)) return String(BigInt(text) + 1n);
  const time = /^\d{4}-\d\d-\d\d[T ]/.test(text) ? Date.parse(text) : NaN;
  // A second on, since the device's clock may be behind and a database may keep whole seconds.
  if (time >= 0) return new Date(Math.max(Date.now(), time + 1000)).toJSON();
  const message = `The version in ${show(field)} is no number or timestamp, so the server must keep it.`;
  throw new AdkError('unsupported', message);
}
