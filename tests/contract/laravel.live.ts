import { describe, expect, it, onTestFinished } from 'vitest';
import { laravelDialect, type AdkLaravelOptions } from '@adk/state/http';
import { browse } from './browse';
import { itConforms } from './conformance';
import { describeContract, type BackEnd } from './contract';
import { describeDays } from './days';
import { parts } from './parts';
import { start } from './servers/start';
import { describeWrites } from './writes';

function laravel(route: string, options?: AdkLaravelOptions): BackEnd {
  return {
    start: (rows) => start(process.execPath, 'laravel/serve.js', rows),
    path: `/${route}/parts/`,
    dialect: laravelDialect({
      limitParam: 'per_page',
      sortParam: 'sort',
      searchParam: 'search',
      filterParam: (key, test) => (test === 'eq' ? key : `${key}_${test}`),
      testParams: (key, op, value) => ({ [`filter[${key}][${op}]`]: value }),
      ...options,
    }),
    size: (limit) => Math.min(limit, 50),
    ...(!route.startsWith('length-aware') && { uncounted: true }),
  };
}

for (const route of ['length-aware/resource', 'simple/wrapped', 'cursor/plain']) {
  describeContract(`Laravel, ${route}`, laravel(route));
}

// Like Django, this application validates rows, and takes a day for its midnight.
describeWrites('Laravel', { ...laravel('length-aware/wrapped'), django: true });
describeDays('Laravel', { ...laravel('cursor/resource'), django: true });

const search = { searchFields: ['name'], searchMode: 'phrase', asciiCaseOnly: true } as const;
itConforms(
  'Laravel with whereParam',
  laravel('length-aware/plain', { whereParam: 'where' }),
  [],
  search,
);
// A test of a timestamp may need "or" for a day and not for a moment, so its refusals vary by seed.
itConforms(
  'Laravel with testParams',
  laravel('simple/resource'),
  ['weight: not between', 'due: not between', 'or'],
  {
    ...search,
    fields: { name: 'text', note: 'text?', weight: 'number?', checked: 'boolean?', due: 'date?' },
    writes: { shelf: 'top' },
    queries: 50,
  },
);

describe('Laravel without a paginator', () => {
  it.each(['plain', 'resource', 'wrapped'])(
    'is read whole, %s',
    { timeout: 60_000 },
    async (shape) => {
      const { start, path, dialect } = laravel(`unpaged/${shape}`);
      const server = await start();
      onTestFinished(() => server.stop());
      const { walk } = await browse(server.origin + path, dialect, {});
      expect(await walk()).toEqual([parts.map(({ name }) => name)]);
    },
  );
});
