import type { OutputRef, Signal } from '@angular/core';
import { expectTypeOf } from 'vitest';
import type { ID } from '@adk/state';
import type { AdkSelection } from '@adk/state/selection';

declare const selection: AdkSelection;

expectTypeOf(selection.ids).toEqualTypeOf<Signal<readonly ID[]>>();
expectTypeOf(selection.selectedChange).toEqualTypeOf<OutputRef<ID[]>>();
expectTypeOf(selection.coverage([1])).toEqualTypeOf<'none' | 'some' | 'all'>();

const value = selection.value();
if (value.all) expectTypeOf(value.except).toEqualTypeOf<readonly ID[]>();
// @ts-expect-error there are ids only when not all are selected
expectTypeOf(value.ids);
// @ts-expect-error a selection holds ids, not rows
selection.select({ id: 1 });
// @ts-expect-error an unknown total cannot be selected
selection.selectAllMatching(null);
