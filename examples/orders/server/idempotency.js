/** Rolls a transaction back, and carries the reply out of it. */
class Refusal {
  constructor(reply) {
    this.reply = reply;
  }
}

/**
 * Runs `write` in a transaction, and resolves to its reply. A key that was used before gets the
 * first reply and writes nothing. A refusal is not kept, so the mended write may use the key again.
 */
export function writeOnce(db, key, write) {
  return db
    .$transaction(async (client) => {
      const [first] = key ? await client.$queryRaw`SELECT * FROM Reply WHERE key = ${key}` : [];
      if (first) return { status: first.status, body: JSON.parse(first.body) };

      const reply = await write(client);
      if (reply.status >= 400) throw new Refusal(reply);
      const body = JSON.stringify(reply.body);
      if (key)
        await client.$executeRaw`INSERT INTO Reply VALUES (${key}, ${reply.status}, ${body})`;
      return reply;
    })
    .catch((error) => (error instanceof Refusal ? error.reply : Promise.reject(error)));
}
