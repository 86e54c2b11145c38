import { provideHttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { httpSource } from '@adk/state/http';
import { checkConformance, type AdkConformanceOptions } from '@adk/state/testing';
import type { BackEnd } from './contract';
import { parts } from './parts';

/** The columns that a live server needs for the conformance suite, beside `id`. */
export const fields = {
  name: 'text',
  shelf: 'text',
  stock: 'number',
  sold: 'boolean',
  note: 'text?',
  weight: 'number?',
  checked: 'boolean?',
  due: 'date?',
  at: 'timestamp?',
} as const;

/** The parts, with nulls and blanks, and times around the day on which clocks change in Europe. */
const rows = parts.map((part, index) => ({
  ...part,
  note: [null, '', 'oiled', 'Rusty', 'null'][index % 5],
  weight: index % 6 ? ((index * 7) % 20) / 4 - 1 : null,
  checked: [true, false, null][index % 3],
  due: index % 7 ? `2025-03-${20 + (index % 12)}` : null,
  at: index % 8 ? new Date(Date.UTC(2025, 2, 28, index * 3 + 1)).toJSON() : null,
}));

/** `SEEDS=1,2,3 npm run test:live` tries further queries. */
const seeds = (process.env['SEEDS'] ?? '1').split(',').map(Number);

/** Runs the conformance suite with writes, and pins all that the dialect refuses. */
export function itConforms(
  title: string,
  { start, path, dialect }: BackEnd,
  unsupported: string[],
  options: Partial<AdkConformanceOptions> = {},
) {
  it.each(seeds)(
    `${title} agrees with the local view, seed %i`,
    { timeout: 300_000 },
    async (seed) => {
      vi.stubEnv('TZ', 'Europe/Berlin');
      onTestFinished(() => void vi.unstubAllEnvs());
      const server = await start(rows);
      onTestFinished(() => server.stop());
      TestBed.configureTestingModule({ providers: [provideHttpClient()] });
      const source = () => httpSource<object>({ url: server.origin + path, dialect, fields });
      const report = await checkConformance(source, {
        fields,
        writes: {},
        byId: true,
        seed,
        ...options,
      });
      // Whether a dialect can send some tests depends on their values, so the list holds for one seed.
      if (seed === 1) expect(report.unsupported).toEqual(unsupported);
      expect(report.answered).toBeGreaterThan(50);
    },
  );
}
