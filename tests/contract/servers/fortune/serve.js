// Fortune's JSON:API serializer over its store in memory.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import cors from 'cors';
import fortune from 'fortune';
import fortuneHttp from 'fortune-http';
import jsonApi from 'fortune-json-api';

const columns = {
  name: String,
  shelf: String,
  stock: Number,
  sold: Boolean,
  note: String,
  weight: Number,
  checked: Boolean,
  due: Date,
  at: Date,
  meta: Object,
};

const { parts } = JSON.parse(readFileSync('db.json', 'utf8'));
const part = Object.fromEntries(Object.entries(columns).filter(([name]) => name in parts[0]));
const store = fortune({ part });
for (const row of parts)
  for (const key of ['due', 'at']) if (row[key]) row[key] = new Date(row[key]);
await store.create('part', parts);

const listener = fortuneHttp(store, { serializers: [[jsonApi]] });
const allowOrigins = cors();
// The listener rejects after it has answered with the error.
const server = createServer((request, response) =>
  allowOrigins(request, response, () => listener(request, response).catch(() => {})),
);
server.listen(0, '127.0.0.1', () => console.log(`${server.address().port}`));
process.stdin.on('end', () => process.exit()).resume();
