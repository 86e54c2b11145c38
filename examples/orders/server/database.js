import { ZenStackClient } from '@zenstackhq/orm';
import { SqliteDialect } from '@zenstackhq/orm/dialects/sqlite';
import Database from 'libsql';
import { readFileSync } from 'node:fs';
import { schema } from './schema.js';
import { seed } from './seed.js';

/** Every update moves the row's version on, so that a save over it is a conflict. */
const versions = {
  id: 'versions',
  onQuery: ({ operation, args, proceed }) =>
    operation.startsWith('update') && args?.data
      ? proceed({ ...args, data: { ...args.data, version: { increment: 1 } } })
      : proceed(args),
};

/** An order is placed on a day, which is stored as its midnight in UTC. */
const placedToday = {
  id: 'placed-today',
  onQuery({ model, operation, args, proceed }) {
    if (model !== 'Order' || operation !== 'create') return proceed(args);
    const placed = new Date(new Date().setUTCHours(0, 0, 0, 0));
    return proceed({ ...args, data: { placed, ...args?.data } });
  },
};

/** Opens the SQLite file as a ZenStack client. A new file gets its tables and its first rows. */
export function openDatabase(file) {
  const database = new Database(file);
  // One transaction, so that an interrupted first start leaves no half-filled tables.
  if (!database.prepare('SELECT name FROM sqlite_master').all().length) {
    database.transaction(() => fill(database))();
  }
  database.exec('PRAGMA foreign_keys = ON');
  return new ZenStackClient(schema, { dialect: new SqliteDialect({ database }) })
    .$use(versions)
    .$use(placedToday);
}

function fill(database) {
  database.exec(readFileSync(new URL('tables.sql', import.meta.url), 'utf8'));
  for (const [table, rows] of Object.entries(seed())) {
    const columns = Object.keys(rows[0]);
    const values = columns.map((_, index) => `value ->> ${index}`);
    database
      .prepare(`INSERT INTO "${table}" (${columns}) SELECT ${values} FROM json_each(?)`)
      .run(JSON.stringify(rows.map(Object.values)));
  }
  for (const event of ['INSERT', 'UPDATE', 'DELETE']) {
    const row = event === 'DELETE' ? 'OLD' : 'NEW';
    database.exec(keepTotal(event, row));
    for (const table of Object.keys(schema.models)) database.exec(logChange(table, event, row));
  }
}

/** A trigger that keeps an order's total at the sum of its lines. */
const keepTotal = (event, row) => `
  CREATE TRIGGER total_${event} AFTER ${event} ON Line BEGIN
    UPDATE "Order" SET
      total = (SELECT round(total(quantity * price), 2) FROM Line WHERE orderId = "Order".id),
      version = version + 1
    WHERE id IN (${row}.orderId${event === 'UPDATE' ? ', OLD.orderId' : ''});
  END`;

/** A trigger that logs a change. Unlike a hook of the ORM, it also sees totals and cascades. */
const logChange = (table, event, row) => `
  CREATE TRIGGER log_${table}_${event} AFTER ${event} ON "${table}" BEGIN
    DELETE FROM Change WHERE model = '${table.toLowerCase()}' AND row = ${row}.id;
    INSERT INTO Change (model, row) VALUES ('${table.toLowerCase()}', ${row}.id);
  END`;
