// The package's own command ignores `--host` and listens on every interface, so this starts its app.
import { NormalizedAdapter } from 'json-server/lib/adapters/normalized-adapter.js';
import { createApp } from 'json-server/lib/app.js';
import { Low } from 'lowdb';
import { JSONFile } from 'lowdb/node';

const db = new Low(new NormalizedAdapter(new JSONFile('db.json')), {});
await db.read();

const app = createApp(db, { logger: false, static: [] });
const server = app.listen(0, () => console.log(`${server.address().port}`), '127.0.0.1');
process.stdin.on('end', () => process.exit()).resume();
