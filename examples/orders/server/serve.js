// ZenStack's RPC API on a SQLite file: node serve.js FILE PORT [APP_FOLDER]. `launch.js` runs it.
import { RPCApiHandler } from '@zenstackhq/server/api';
import express from 'express';
import { EventEmitter } from 'node:events';
import { openDatabase } from './database.js';
import { streamChanges } from './events.js';
import { writeOnce } from './idempotency.js';
import { schema } from './schema.js';

const [file, port, appFolder] = process.argv.slice(2);
const db = openDatabase(file);
const api = new RPCApiHandler({ schema, log: [] });
const writes = new EventEmitter().setMaxListeners(0);
const app = express();

app.get('/api/model/:model/events', (request, response, next) =>
  ['customer', 'order', 'line'].includes(request.params.model)
    ? streamChanges(db, writes, request, response)
    : next(),
);

app.use('/api/model', express.json(), async (request, response) => {
  const { method, path, query, body: requestBody } = request;
  const handle = (client) => api.handleRequest({ method, path, query, requestBody, client });
  const isRead = method === 'GET';
  const reply = await (isRead ? handle(db) : writeOnce(db, request.get('Idempotency-Key'), handle));
  response.status(reply.status).set('Cache-Control', 'no-store').json(reply.body);
  if (!isRead) writes.emit('done');
});

if (appFolder) {
  app.use(express.static(appFolder));
  // A path such as /orders/42 is the app's own, and must survive a reload.
  app.get(/^(?!\/api\/)[^.]*$/, (_, reply) => reply.sendFile('index.html', { root: appFolder }));
}

const server = app.listen(Number(port), '127.0.0.1', (error) => {
  if (error) throw error;
  process.send(`http://127.0.0.1:${server.address().port}`);
});
// It ends with the process that started it.
process.on('disconnect', () => process.exit());
