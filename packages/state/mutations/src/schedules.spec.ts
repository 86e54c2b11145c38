import { it } from 'vitest';
import { checkWriteSchedules } from '../../../../tests/write-schedules';

it('loses no accepted write and shows no rejected one, in 1,000 schedules', async () => {
  await checkWriteSchedules(1000);
}, 120_000);
