import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import type { AdkFields } from '@adk/state';
import { browse } from './browse';
import type { BackEnd } from './contract';
import { parts } from './parts';
import type { LiveServer } from './servers/start';

const DAY = '2025-03-30';
// The first and last moments of that day in UTC and in Berlin, where it has 23 hours, and those beside them.
const edges = [
  '2025-03-29T22:59:59.999Z',
  '2025-03-29T23:00:00Z',
  '2025-03-29T23:59:59Z',
  '2025-03-30T00:00:00.000Z',
  '2025-03-30T21:59:59.999Z',
  '2025-03-30T21:59:59Z',
  '2025-03-30T22:00:00.000Z',
  '2025-03-30T23:59:59.999500Z',
  '2025-03-31T00:00:00+00:00',
];
const rows = parts.map((part, index) => ({
  ...part,
  due: `2025-03-${20 + (index % 12)}`,
  at: edges[index] ?? new Date(Date.UTC(2025, 2, 28, index * 3)).toISOString(),
}));
const where = (test: (row: (typeof rows)[0]) => boolean) =>
  rows.filter(test).map(({ name }) => name);

/** What a range of days must find on every back end, in a field of days and in one of timestamps. */
export function describeDays(title: string, { start, path, dialect, django }: BackEnd) {
  describe(`${title}: a range of days`, () => {
    let server: LiveServer | undefined;
    beforeAll(async () => void (server = await start(rows)), 60_000);
    afterAll(() => server?.stop());
    afterEach(() => void vi.unstubAllEnvs());

    async function setup(fields?: AdkFields) {
      const { filter, walk } = await browse(server?.origin + path, dialect, {}, fields);
      return async (key: string) => {
        filter.clear();
        filter.set(key, { min: DAY, max: DAY });
        return (await walk()).flat();
      };
    }

    it.each(['UTC', 'Europe/Berlin', 'America/Chicago', 'Asia/Tokyo'])(
      "is the user's in %s",
      async (timeZone) => {
        vi.stubEnv('TZ', timeZone);
        const find = await setup({ at: 'timestamp' });
        expect(await find('due')).toEqual(where(({ due }) => due === DAY));
        expect(await find('at')).toEqual(
          where(({ at }) => new Date(at).toLocaleDateString('sv', { timeZone }) === DAY),
        );
      },
    );

    // Django takes a day for its midnight, and refuses a time for a field of days.
    it.skipIf(django)('is whole without fields', async () => {
      const find = await setup();
      expect(await find('at')).toEqual(where(({ at }) => at.startsWith(DAY)));
    });
  });
}
