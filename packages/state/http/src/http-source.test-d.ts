import * as v from 'valibot';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';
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

it('takes the row type from a schema', () => {
  type Source = Required<AdkSource<{ due: Date }>>;
  const schema = z.object({ due: z.coerce.date() });
  expectTypeOf(httpSource({ url: '/', schema })).toEqualTypeOf<Source>();
  expectTypeOf(
    httpSource({ url: '/', schema: v.object({ due: v.date() }) }),
  ).toEqualTypeOf<Source>();
  // @ts-expect-error the schema must give the row type
  httpSource<{ due: string }>({ url: '/', schema });
});
