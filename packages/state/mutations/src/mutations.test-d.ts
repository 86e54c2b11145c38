import { expectTypeOf } from 'vitest';
import type { AdkMutations } from '@adk/state/mutations';
import type { AdkSelection } from '@adk/state/selection';

declare const writes: AdkMutations<{ id: number; name: string }>;
declare const selection: AdkSelection;

expectTypeOf(writes.error(1)?.changes.name).toEqualTypeOf<string | undefined>();
void writes.updateMany(selection.value(), { name: 'a' });
// @ts-expect-error a name is text
void writes.update(1, { name: 1 });
// @ts-expect-error there is no such field
void writes.create({ title: 'a' });
