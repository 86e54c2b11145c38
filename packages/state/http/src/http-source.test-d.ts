import { expectTypeOf, it } from 'vitest';
import type { AdkSource } from '@adk/state';
import { httpSource } from '@adk/state/http';

it('takes the row type from parse', () => {
  const parse = (row: unknown) => ({ id: Number(row) });
  expectTypeOf(httpSource({ url: '/', parse })).toEqualTypeOf<
    Required<AdkSource<{ id: number }>>
  >();
  // @ts-expect-error parse must give the row type
  httpSource<{ id: string }>({ url: '/', parse });
});
