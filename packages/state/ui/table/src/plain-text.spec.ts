import { afterEach, expect, it, vi } from 'vitest';
import { plainText } from './plain-text';

afterEach(() => vi.unstubAllEnvs());

it.each(['America/Los_Angeles', 'Pacific/Auckland'])(
  'writes dates for the locale in %s',
  (zone) => {
    vi.stubEnv('TZ', zone);
    expect(new Date().getTimezoneOffset()).not.toBe(0);
    const text = plainText<{ due: Date }>({ key: 'due', header: 'Due' }, (row) => row.due, 'de_DE');
    const dates = [
      new Date('2025-04-01'),
      new Date(2025, 3, 1),
      new Date(2025, 3, 1, 9, 30),
      new Date(NaN),
    ];
    expect(dates.map((due) => text({ due }))).toEqual([
      '01.04.2025',
      '01.04.2025',
      '01.04.2025, 09:30',
      'Invalid Date',
    ]);
  },
);
