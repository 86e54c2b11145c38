import { it } from 'vitest';
import { checkAppSchedules, checkWriteSchedules } from '../../../../tests/write-schedules';

it('loses no accepted write and shows no rejected one, in 1,000 schedules', async () => {
  await checkWriteSchedules(1000);
}, 120_000);

it('writes only what was chosen and keeps every screen true, in 400 schedules of a whole app', async () => {
  await checkAppSchedules(400);
}, 120_000);
