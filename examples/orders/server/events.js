import { once } from 'node:events';

const BATCH = 500;

/**
 * Streams the changes to one model as server-sent events: those after `Last-Event-ID`, or else
 * those from now on. `writes` emits `done` after each write.
 */
export async function streamChanges(db, writes, request, response) {
  const { model } = request.params;
  const closed = new AbortController();
  response.on('close', () => closed.abort());

  const [{ latest }] = await db.$queryRaw`SELECT coalesce(max(id), 0) AS latest FROM Change`;
  const given = request.get('Last-Event-ID') ?? '';
  let seen = /^\d+$/.test(given) ? Math.min(Number(given), latest) : latest;
  response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
  // With an id from the start, a client can catch up even if it drops before the first change.
  response.write(`id: ${seen}\ndata:\n\n`);

  while (!closed.signal.aborted) {
    // It listens before it reads, so that no write slips between the two.
    const written = once(writes, 'done', { signal: closed.signal }).catch(() => undefined);
    for (let events; (events = await changesAfter(db, model, seen)).length;) {
      for (const { id, change } of events) {
        response.write(`id: ${(seen = id)}\ndata: ${JSON.stringify(change)}\n\n`);
      }
    }
    await written;
  }
}

/** The next changes, each with its row as it is now. */
async function changesAfter(db, model, seen) {
  const log = await db.$queryRaw`
    SELECT id, row FROM Change WHERE +model = ${model} AND id > ${seen} ORDER BY id LIMIT ${BATCH}`;
  if (!log.length) return [];
  const found = await db[model].findMany({ where: { id: { in: log.map(({ row }) => row) } } });
  const rows = new Map(found.map((row) => [row.id, row]));
  return log.map(({ id, row }) => ({
    id,
    change: rows.has(row) ? { type: 'put', row: rows.get(row) } : { type: 'remove', id: row },
  }));
}
