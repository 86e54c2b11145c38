import type { Signal } from '@angular/core';
import { expectTypeOf } from 'vitest';
import type { ID, Identifiable } from '@adk/state';
import { provideAdkList, type AdkList } from '@adk/state/list';

interface Order {
  uuid: string;
  paid: boolean;
}
declare const list: AdkList<Order>;

expectTypeOf(list.items).toEqualTypeOf<Signal<readonly Order[]>>();
expectTypeOf(list.ids).toEqualTypeOf<Signal<readonly ID[]>>();
expectTypeOf(list.get(1)).toEqualTypeOf<Order | undefined>();
expectTypeOf<AdkList['items']>().toEqualTypeOf<Signal<readonly Identifiable[]>>();
provideAdkList<Order>({ idOf: (order) => order.uuid });

// @ts-expect-error an id is a string or a number
provideAdkList<Order>({ idOf: (order) => order.paid });
// @ts-expect-error update takes a whole row
list.update({ uuid: 'a' });
// @ts-expect-error patch takes the row's own fields
list.patch('a', { shipped: true });
