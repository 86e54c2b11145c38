import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { AdkFilterValue } from '@adk/state';
import type { AdkDialect } from '@adk/state/http';
import { range } from '../collection';
import { browse } from './browse';
import { itReadsById } from './by-id';
import { awkward, parts, type Part } from './parts';
import type { LiveServer } from './servers/start';

export interface BackEnd {
  start(rows?: Part[]): Promise<LiveServer>;
  path: string;
  dialect: AdkDialect;
  /** The page size that the server uses when asked for `limit`, if not that one. */
  size?(limit: number): number;
  /** Set when the server does not count its rows. */
  uncounted?: true;
  /** Set when the server is Django's, which validates rows and wants a trailing slash. */
  django?: true;
  /** The query string that keeps the top shelf, if not `shelf=top`. */
  topShelf?: string;
  /** The status for a collection that does not exist, if not 404. */
  missingStatus?: number;
  /** Set when the server cannot filter by id. */
  noIdFilter?: true;
}

const names = (rows: Part[]) => rows.map(({ name }) => name);
const where = (test: (part: Part) => boolean) => names(parts.filter(test));
const all = names(parts);

/** What a list must do on every back end. */
export function describeContract(title: string, backEnd: BackEnd) {
  const { start, path, dialect, size = (limit) => limit, uncounted } = backEnd;
  const total = (count: number) => (uncounted ? null : count);
  const paged = (rows: string[], limit = 6) =>
    range(1, Math.ceil(rows.length / size(limit))).map((page) =>
      rows.slice((page - 1) * size(limit), page * size(limit)),
    );

  describe(title, () => {
    let server: LiveServer | undefined;
    beforeAll(async () => void (server = await start()), 60_000);
    afterAll(() => server?.stop());
    const setup = (inputs = {}, url = path) =>
      browse(server?.origin + url, dialect, { adkLimit: 6, ...inputs });

    // Without a filter on ids, one request finds that out, and then each row takes its own.
    const mostForIds = backEnd.noIdFilter ? 22 : Math.ceil(21 / size(22)) + +!!backEnd.size;
    itReadsById(() => server?.origin + path, dialect, mostForIds);

    it.each([6, 17, 25, 1000])('walks every page and back, asking for %i rows', async (limit) => {
      const { walk, pages } = await setup({ adkLimit: limit });
      expect(pages.total()).toBe(total(parts.length));
      expect(await walk()).toEqual(paged(all, limit));
      expect(pages.limit()).toBe(size(limit));
      expect(await walk('previous')).toEqual(paged(all, limit).reverse());
    });

    it('opens at a later page with a size above the cap', async () => {
      const { shown, pages } = await setup({ adkPage: 2, adkLimit: 25 });
      expect(await shown()).toEqual(paged(all, 25)[1]);
      expect(pages.range().from).toBe(size(25) + 1);
    });

    it('appends every page', async () => {
      const { loader, shown, pages } = await setup();
      for (let page = 1; page < paged(all).length; page++) await loader.loadMore();
      expect(await shown()).toEqual(all);
      expect(pages.last()).toBe(true);
    });

    it('shows the last page in place of one past the end', async () => {
      const { shown, pages } = await setup({ adkPage: 40 });
      expect(await shown()).toEqual(paged(all).at(-1));
      expect([pages.page(), pages.last()]).toEqual([paged(all).length, true]);
    });

    it('sorts from page 1, whichever page it was on', async () => {
      const { sort, walk } = await setup({ adkPage: 3 });
      sort.toggle('stock');
      expect(await walk()).toEqual(paged(names([...parts].sort((a, b) => a.stock - b.stock))));
    });

    it('sorts by several keys', async () => {
      const { sort, walk } = await setup();
      sort.set([
        { key: 'sold', direction: 'desc' },
        { key: 'shelf', direction: 'asc' },
        { key: 'stock', direction: 'desc' },
      ]);
      const sorted = [...parts].sort(
        (a, b) => +b.sold - +a.sold || a.shelf.localeCompare(b.shelf) || b.stock - a.stock,
      );
      expect(await walk()).toEqual(paged(names(sorted)));
    });

    it.each(Object.entries(awkward))('searches for %s, and filters by %s', async (text, name) => {
      const { filter, shown } = await setup({ adkSearch: text });
      expect(await shown()).toEqual(where((part) => part.name.includes(text)));
      filter.clear();
      filter.set('name', name);
      expect(await shown()).toEqual([name]);
    });

    it.each<[Record<string, AdkFilterValue>, (part: Part) => boolean]>([
      [{ shelf: 'top' }, ({ shelf }) => shelf === 'top'],
      [{ id: 3 }, ({ id }) => id === 3],
      [{ stock: 0 }, ({ stock }) => stock === 0],
      [{ sold: false }, ({ sold }) => !sold],
      [{ sold: [true, false] }, () => true],
      [{ shelf: ['top', 'bottom'] }, ({ shelf }) => shelf !== 'middle'],
      [{ id: [2, 30] }, ({ id }) => id === 2 || id === 30],
      [{ name: ['nut+bolt', '7040'] }, ({ name }) => name === 'nut+bolt' || name === '7040'],
      [{ stock: { min: 5, max: 20 } }, ({ stock }) => stock >= 5 && stock <= 20],
      [{ stock: { max: 0 } }, ({ stock }) => stock === 0],
      [{ sold: true, stock: { min: 9 } }, ({ sold, stock }) => sold && stock >= 9],
    ])('filters by %j from page 1', async (filters, test) => {
      const { filter, walk, pages, source } = await setup({ adkPage: 3 });
      if (backEnd.noIdFilter && 'id' in filters) {
        return expect(source.get({ filters })).rejects.toMatchObject({ kind: 'unsupported' });
      }
      for (const [key, value] of Object.entries(filters)) filter.set(key, value);
      expect(await walk()).toEqual(paged(where(test)));
      expect(pages.total()).toBe(total(where(test).length));
    });

    it('searches without the outer spaces, which the search box keeps', async () => {
      const { filter, shown } = await setup({ adkSearch: ' anvil ' });
      expect([await shown(), filter.search()]).toEqual([['anvil'], ' anvil ']);
    });

    it('shows one empty page when nothing matches, and every row once cleared', async () => {
      const { filter, walk, pages } = await setup({ adkPage: 2 });
      filter.setSearch('zeppelin');
      expect(await walk()).toEqual([[]]);
      expect([pages.page(), pages.total()]).toEqual([1, total(0)]);
      filter.clear();
      expect((await walk()).flat()).toEqual(all);
    });

    it("keeps the URL's own query string", async () => {
      const { filter, walk } = await setup({}, `${path}?${backEnd.topShelf ?? 'shelf=top'}`);
      expect(await walk()).toEqual(paged(where(({ shelf }) => shelf === 'top')));
      filter.set('sold', false);
      expect(await walk()).toEqual(paged(where(({ shelf, sold }) => shelf === 'top' && !sold)));
    });

    it.each([1, 3])('reports a URL that does not exist, at page %i', async (adkPage) => {
      const { loader } = await setup({ adkPage }, path.replace('parts', 'nothing'));
      expect(loader.error()).toMatchObject({ kind: 'http', status: backEnd.missingStatus ?? 404 });
      expect(loader.error()?.message).not.toContain('<');
    });
  });
}
