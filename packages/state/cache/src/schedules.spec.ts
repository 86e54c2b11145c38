import { it } from 'vitest';
import { AdkCache, provideAdkCache } from '@adk/state/cache';
import { checkAppSchedules, checkWriteSchedules } from '../../../../tests/write-schedules';

it.each([0, Infinity])(
  'loses no accepted write and shows no rejected one, in 500 schedules with staleTime %d',
  async (staleTime) => {
    const providers = [provideAdkCache({ staleTime })];
    await checkWriteSchedules(500, { directives: [AdkCache], providers });
  },
  120_000,
);

it.each([0, Infinity])(
  'writes only what was chosen and keeps every screen true, in 100 schedules with staleTime %d',
  async (staleTime) => {
    const providers = [provideAdkCache({ staleTime })];
    await checkAppSchedules(100, { directives: [AdkCache], providers }, staleTime ? 13 : 14);
  },
  120_000,
);
