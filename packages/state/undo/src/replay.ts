import type { AdkError, ID } from '@adk/state';
import type { AdkBulkRequest } from '@adk/state/collection';
import { guarded } from '@adk/state/internal';
import { fieldsOf, idOf, type Change, type Step } from './step';

type Replay<T> = Pick<AdkBulkRequest<T>, 'operation' | 'via'> & { changesOf(id: ID): Partial<T> };

/** What to write to the rows of a step, to undo or redo it. */
export function replayOf<T extends object>(
  step: Step<T>,
  direction: 'undo' | 'redo',
  currentId: (id: ID) => ID,
  known: (id: ID) => T | undefined,
): Replay<T> {
  if (step.operation === 'remove') return { operation: 'remove', changesOf: () => ({}) };
  const changes = [...step.changes.values()];
  const byId = new Map(changes.map((change) => [`${idOf(change)}`, change]));
  // A new row has got another id since.
  const changeOf = (id: ID): Change<T> =>
    byId.get(`${id}`) ?? changes.find((each) => currentId(idOf(each)) === id)!;
  const undoing = direction === 'undo';
  const rows = {
    known,
    expected: (id: ID): Partial<T> => fieldsOf(changeOf(id), undoing ? 'after' : 'before'),
    takeDoubt(id: ID): AdkError | undefined {
      const { doubt } = changeOf(id);
      changeOf(id).doubt = undefined;
      return doubt;
    },
  };
  const created = step.operation === 'create';
  return {
    operation: created ? 'remove' : 'update',
    changesOf: (id) => (created ? {} : fieldsOf(changeOf(id), undoing ? 'before' : 'after')),
    via: (next) => guarded(next, rows),
  };
}
