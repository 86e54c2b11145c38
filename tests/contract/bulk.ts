import { describe, expect, it, onTestFinished } from 'vitest';
import { range } from '../collection';
import { failures } from '../specified-server';
import { counted } from './by-id';
import type { BackEnd } from './contract';
import { parts } from './parts';

/** What a bulk endpoint must do. To write `count` rows, it may take `most` requests. */
export function describeBulk(
  title: string,
  { start, path, dialect }: BackEnd,
  count: number,
  most: number,
) {
  async function setup(rows = parts) {
    const server = await start(rows);
    onTestFinished(() => server.stop());
    return counted(server.origin + path, dialect);
  }

  describe(`bulk writes to ${title}`, { timeout: 120_000 }, () => {
    it(`updates and removes ${count} rows in at most ${most} requests each`, async () => {
      const rows = range(1, count + 1).map((id) => ({ ...parts[0], id }));
      const { source, requests } = await setup(rows);
      const targets = range(0, count / 2000 - 1).map((n) => ({
        ids: range(n * 2000 + 1, n * 2000 + 2000),
      }));
      const total = async (filters = {}) => (await source.get({ filters, limit: 1 })).total;

      for (const target of targets) {
        expect(failures(await source.updateMany(target, { stock: 500 }))).toEqual([]);
      }
      expect(requests.length).toBeLessThanOrEqual(most);
      expect(await total({ stock: 500 })).toBe(count);

      requests.length = 0;
      for (const target of targets) expect(failures(await source.removeMany(target))).toEqual([]);
      expect(requests.length).toBeLessThanOrEqual(most);
      expect(await total()).toBe(1);
    });

    it('writes the rows that exist, and names the one that does not', async () => {
      const { source } = await setup();
      const result = await source.updateMany({ ids: [1, 999, 2] }, { stock: 500 });
      expect(failures(result)).toEqual([[999, 404]]);
      const stored = await source.getMany([1, 2]);
      expect(stored).toEqual(parts.slice(0, 2).map((part) => ({ ...part, stock: 500 })));
      expect(result?.rows).toEqual(stored);
    });
  });
}
