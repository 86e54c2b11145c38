// Starts 1.0.0-beta.3, which has no `_where`, in the same way as `serve.js` starts beta.15.
import { createApp } from 'json-server-beta3/lib/app.js';
import { Low } from 'lowdb';
import { JSONFile } from 'lowdb/node';

const db = new Low(new JSONFile('db.json'), {});
await db.read();

const app = createApp(db, { logger: false, static: [] });
const server = app.listen(0, () => console.log(`${server.address().port}`), '127.0.0.1');
process.stdin.on('end', () => process.exit()).resume();
