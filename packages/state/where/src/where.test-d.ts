import { injectAdkCollection } from '@adk/state/collection';
import { AdkWhere } from '@adk/state/where';

const where = injectAdkCollection<{ id: number; customer: { name: string } }>().piece(AdkWhere);

where.set({ or: [{ not: { key: 'customer.name', op: 'contains', value: 'a' } }] });
where.set(where.where());
// @ts-expect-error the key is misspelt
where.set({ or: [{ key: 'customer.naem', op: 'empty' }] });
// @ts-expect-error there is no such operator
where.set({ key: 'id', op: 'like', value: 1 });
