// ZenStack on SQLite: its RPC API under /rpc, and JSON:API under /rest and, 15 rows a page, /capped.
import { readFileSync } from 'node:fs';
import { ZenStackClient } from '@zenstackhq/orm';
import { SqlJsDialect } from '@zenstackhq/orm/dialects/sql.js';
import { RestApiHandler, RPCApiHandler } from '@zenstackhq/server/api';
import { ZenStackMiddleware } from '@zenstackhq/server/express';
import cors from 'cors';
import express from 'express';
import initSqlJs from 'sql.js';
import { schemaFor } from './schema.js';

const { parts } = JSON.parse(readFileSync('db.json', 'utf8'));
const schema = schemaFor(parts[0]);
const { Database } = await initSqlJs();
const db = new ZenStackClient(schema, { dialect: new SqlJsDialect({ sqlJs: new Database() }) });
await db.$pushSchema();

const makers = new Map(parts.flatMap(({ maker }) => (maker ? [[maker.id, maker]] : [])));
for (const maker of makers.values()) await db.maker.create({ data: columnsOf(maker) });
// SQLite limits the values in one statement.
for (let start = 0; start < parts.length; start += 2000) {
  await db.parts.createMany({ data: parts.slice(start, start + 2000).map(columnsOf) });
}

/** Leaves nulls out, since ZenStack would store a null boolean as false. */
function columnsOf(row) {
  const given = Object.entries(row).filter(([name, value]) => name !== 'maker' && value !== null);
  return { ...Object.fromEntries(given), ...(row.at && { at: new Date(row.at) }) };
}

const app = express().use(cors(), express.json({ type: ['json', '+json'] }));
const server = app.listen(0, '127.0.0.1', () => {
  const { port } = server.address();
  const mount = (path, apiHandler) =>
    app.use(path, ZenStackMiddleware({ apiHandler, getClient: () => db }));
  const rest = (path, pageSize) =>
    mount(
      path,
      new RestApiHandler({ schema, endpoint: `http://127.0.0.1:${port}${path}`, pageSize }),
    );
  mount('/rpc', new RPCApiHandler({ schema }));
  rest('/rest');
  rest('/capped', 15);
  console.log(`${port}`);
});
process.stdin.on('end', () => process.exit()).resume();
