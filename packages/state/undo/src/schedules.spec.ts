import { it } from 'vitest';
import { checkUndoSchedules } from '../../../../tests/write-schedules';

it('keeps a list and a record true through undo and redo, in twice 200 schedules', async () => {
  await checkUndoSchedules(200);
}, 120_000);
