import { expectTypeOf } from 'vitest';
import type { AdkPieceType } from '@adk/state';
import { provideAdkKeys, type AdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';

interface Order {
  id: number;
  note?: string | null;
  status: 'open' | 'paid';
  placed: Date;
  tags: string[];
  customer: { name: string; boss?: Order['customer'] } | null;
}
declare const orders: AdkCollection<Order>;

expectTypeOf(orders.piece(AdkList)).toEqualTypeOf<AdkList<Order>>();
expectTypeOf(orders.piece(AdkMutations)).toEqualTypeOf<AdkMutations<Order>>();
expectTypeOf(orders.piece(AdkLocalView)).toEqualTypeOf<AdkLocalView<Order>>();
expectTypeOf(orders.piece(AdkSelection)).toEqualTypeOf<AdkSelection>();
expectTypeOf(orders.piece(AdkList, { optional: true })).toEqualTypeOf<AdkList<Order> | null>();

const sort = orders.piece(AdkSort);
expectTypeOf(sort).toExtend<AdkSort>();
sort.toggle('customer.boss.name');
sort.set([{ key: 'placed', direction: 'desc' }]);
sort.set(sort.keys());
// @ts-expect-error there is no such field
sort.toggle('noet');
// @ts-expect-error a date has no fields
sort.direction('placed.getTime');
// @ts-expect-error there is no such nested field
sort.set([{ key: 'customer.nmae', direction: 'asc' }]);

const filter = orders.piece(AdkFilter);
expectTypeOf(filter).toExtend<AdkFilter>();
filter.set('status', ['open', 'paid']);
filter.set('id', { min: 1, max: null });
filter.set('placed', { min: '2025-01-01' });
filter.set('tags', 'urgent');
filter.set('customer.name', null);
filter.setAll({ note: 'a', status: 'open' });
// @ts-expect-error there is no such field
filter.set('noet', 'a');
// @ts-expect-error there is no such status
filter.set('status', 'closed');
// @ts-expect-error an id is a number
filter.set('id', { min: '1' });
// @ts-expect-error a date is given as text
filter.set('placed', new Date());
// @ts-expect-error there is no such field
filter.setAll({ noet: 'a' });

// @ts-expect-error there is no such field
orders.piece(AdkList).patch(1, { noet: 'a' });
// @ts-expect-error there is no such field
void orders.piece(AdkMutations).update(1, { noet: 'a' });
// @ts-expect-error a whole row is needed
orders.apply({ type: 'put', row: { id: 1 } });

// Rows with open-ended fields take any key.
declare const loose: AdkCollection<Record<string, unknown>>;
loose.piece(AdkFilter).set('anything', 1);

interface AuditType extends AdkPieceType {
  piece: Audit<this['row']>;
}
declare class Audit<T extends object> {
  static readonly typed: AuditType;
  last: T;
}
expectTypeOf(orders.piece(Audit).last).toEqualTypeOf<Order>();

declare class StickySort extends AdkSort {
  stick(): void;
}
orders.piece(StickySort).stick();

// A component that needs no more than ids can take a collection of any rows.
export const anyRows: AdkCollection = orders;

provideAdkKeys<{ id: number; owner: { name: string } }>({ sort: ['owner.name'], filter: ['id'] });
provideAdkKeys({ sort: ['anything'] });
// @ts-expect-error a key is a field of the row
provideAdkKeys<{ id: number }>({ sort: ['gone'] });
