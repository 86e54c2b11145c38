import { describe, expect, it, onTestFinished } from 'vitest';
import { browse } from './browse';
import type { BackEnd } from './contract';
import { awkward, parts, type Part } from './parts';

const draft = { name: 'gimlet', shelf: 'top', stock: 99, sold: false };

/** What writes must do on every back end. Each test has a server of its own. */
export function describeWrites(title: string, { start, path, dialect, django }: BackEnd) {
  async function setup(inputs = {}, url = path) {
    const server = await start();
    onTestFinished(() => server.stop());
    const pieces = await browse(server.origin + url, dialect, { adkLimit: 11, ...inputs });
    /** Every row that the server holds, read without the list. */
    async function stored() {
      const rows: Part[] = [];
      for (let page = 1, cursor; ; page++) {
        const result = await pieces.source.get({ page, limit: 10, cursor });
        rows.push(...result.items);
        cursor = result.nextCursor ?? undefined;
        if (!(result.hasMore ?? rows.length < (result.total ?? 0))) return rows;
      }
    }
    /** Creates a row, and gives the temporary id that it shows under. */
    function add(name: string) {
      const created = pieces.writes.create({ ...draft, name });
      return { created, id: pieces.list.items().filter((row) => row.name === name)[0].id };
    }
    return { ...pieces, stored, add };
  }

  describe(`writes to ${title}`, { timeout: 60_000 }, () => {
    it('edits and removes new rows before their creates are answered', async () => {
      const { writes, add, stored } = await setup();
      const [kept, dropped] = [add('kept'), add('dropped')];
      const outcomes = await Promise.all([
        kept.created,
        dropped.created,
        writes.update(kept.id, { stock: 7 }),
        writes.remove(dropped.id),
      ]);
      expect(outcomes.map(({ ok }) => ok)).toEqual([true, true, true, true]);
      expect((await stored()).slice(parts.length)).toEqual([
        { ...draft, name: 'kept', stock: 7, id: outcomes[0].id },
      ]);
      expect(writes.pending()).toBe(false);
    });

    it('keeps each of several overlapping edits', async () => {
      const { writes, list, shown, stored } = await setup();
      const [first, second] = list.items();
      await Promise.all([
        writes.update(first.id, { name: 'early' }),
        writes.update(second.id, { sold: false }),
        writes.update(first.id, { stock: 70 }),
        writes.update(first.id, { name: 'late' }),
      ]);
      const expected = [
        { ...first, name: 'late', stock: 70 },
        { ...second, sold: false },
      ];
      expect((await stored()).slice(0, 2)).toEqual(expected);
      await shown();
      expect(list.items().slice(0, 2)).toEqual(expected);
    });

    it('stores awkward text unchanged', async () => {
      const { writes, list, stored } = await setup();
      const name = `${Object.keys(awkward).join(' ')} "<b>"`;
      await Promise.all([
        writes.create({ ...draft, name }),
        writes.update(list.items()[0].id, { name }),
      ]);
      const rows = await stored();
      expect([rows[0].name, rows[parts.length].name]).toEqual([name, name]);
    });

    it('steps back after removing the last row of the last page', async () => {
      const { writes, list, pages, shown, walk } = await setup();
      expect((await walk()).at(-1)).toEqual(['vice']);
      await writes.remove(list.items()[0].id);
      expect(await shown()).toEqual(parts.slice(22, 33).map(({ name }) => name));
      expect([pages.page(), pages.last()]).toEqual([3, true]);
    });

    it('updates and removes all matching rows but one, across pages', async () => {
      const { writes, list, filter, shown, stored } = await setup({ adkLimit: 5 });
      filter.set('shelf', 'top');
      await shown();
      const rows = { all: true, except: [list.items()[0].id] } as const;
      const hit = parts
        .filter(({ shelf }) => shelf === 'top')
        .slice(1)
        .map(({ name }) => name);
      expect((await writes.updateMany(rows, { stock: 500 })).succeeded).toHaveLength(hit.length);
      expect((await stored()).filter(({ stock }) => stock === 500).map(({ name }) => name)).toEqual(
        hit,
      );

      await writes.removeMany(rows);
      expect(await shown()).toEqual([parts[0].name]);
      expect(await stored()).toHaveLength(parts.length - hit.length);
    });

    it('fails an edit of a missing row, and counts its removal as done', async () => {
      const { writes, source, list, shown } = await setup();
      const { id } = list.items()[0];
      await source.remove(id);
      expect(await writes.update(id, { name: 'ghost' })).toMatchObject({
        ok: false,
        error: { kind: 'http', status: 404 },
      });
      expect((await shown())[0]).toBe(parts[1].name);
      expect((await writes.remove(id)).ok).toBe(true);
    });

    if (!django) return;

    it('takes back only an invalid edit, names its fields and accepts a correction', async () => {
      const { writes, list, stored } = await setup();
      const [row] = list.items();
      await Promise.all([
        writes.update(row.id, { name: '' }),
        writes.update(row.id, { stock: 70 }),
      ]);
      expect(writes.error(row.id)?.fieldErrors).toEqual({ name: [expect.any(String)] });
      expect(list.items()[0]).toEqual({ ...row, stock: 70 });
      await writes.retry(row.id, { name: 'mended' });
      expect((await stored())[0]).toEqual({ ...row, name: 'mended', stock: 70 });

      await writes.create({ stock: 1 });
      expect(Object.keys(writes.error()?.fieldErrors ?? {})).toEqual(['name', 'shelf']);
    });

    it('creates through a URL that lacks its slash', async () => {
      const { writes, stored } = await setup({}, path.slice(0, -1));
      expect((await writes.create(draft)).ok).toBe(true);
      expect((await stored()).at(-1)).toMatchObject(draft);
    });
  });
}
