-- AUTOINCREMENT never gives an id out twice, so a late write cannot reach another row.
CREATE TABLE Customer (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  city TEXT NOT NULL,
  version INTEGER NOT NULL DEFAULT 1
);

CREATE TABLE "Order" (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  number TEXT GENERATED ALWAYS AS (printf('SO-%06d', id)) STORED,
  customerId INTEGER NOT NULL REFERENCES Customer,
  status TEXT NOT NULL CHECK (status IN ('open', 'packed', 'shipped', 'held', 'cancelled')),
  placed TEXT NOT NULL,
  due TEXT,
  note TEXT NOT NULL DEFAULT '',
  total REAL NOT NULL DEFAULT 0,
  version INTEGER NOT NULL DEFAULT 1
);

CREATE TABLE Line (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  orderId INTEGER NOT NULL REFERENCES "Order" ON DELETE CASCADE,
  product TEXT NOT NULL,
  quantity INTEGER NOT NULL,
  price REAL NOT NULL,
  version INTEGER NOT NULL DEFAULT 1
);

-- The latest change to each row. Its id is that of the server-sent event.
CREATE TABLE Change (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  model TEXT NOT NULL,
  row INTEGER NOT NULL
);

-- The reply to each write that had an Idempotency-Key.
CREATE TABLE Reply (key TEXT PRIMARY KEY, status INTEGER NOT NULL, body TEXT NOT NULL);

CREATE UNIQUE INDEX change_row ON Change (model, row);
CREATE INDEX line_order ON Line (orderId);
CREATE INDEX order_customer ON "Order" (customerId);
CREATE INDEX order_number ON "Order" (number);
