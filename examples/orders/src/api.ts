import type { AdkFields, AdkSource } from '@adk/state';
import { byVersionField, httpSource, prismaDialect, type AdkDialect } from '@adk/state/http';
import { sseChanges, type AdkLiveEvent } from '@adk/state/live';
import type { Observable } from 'rxjs';

/** A company that orders. */
export interface Customer {
  id: number;
  name: string;
  city: string;
  version: number;
}

/** One order. The server gives it its number, and adds up its total. */
export interface Order {
  id: number;
  number: string;
  customerId: number;
  status: 'open' | 'packed' | 'shipped' | 'held' | 'cancelled';
  /** A day, such as `2025-03-31`. */
  placed: string;
  due: string | null;
  note: string;
  /** In dollars. */
  total: number;
  /** It grows with each change to the order or its lines. */
  version: number;
}

/** One product in an order. */
export interface Line {
  id: number;
  orderId: number;
  product: string;
  quantity: number;
  /** In dollars, for one. */
  price: number;
}

const ORDER_FIELDS: AdkFields = {
  number: 'text',
  'customer.name': 'text',
  'customer.city': 'text',
  status: 'text',
  placed: 'date',
  due: 'date?',
  note: 'text',
  total: 'number',
};

const dialect = (...searchFields: string[]): AdkDialect =>
  prismaDialect({ provider: 'sqlite', idType: 'number', searchFields });

/** The customers. */
export const customers = (): AdkSource<Customer> =>
  httpSource({ url: '/api/model/customer', dialect: dialect('name', 'city') });

/** The lines of all orders. */
export const lines = (): AdkSource<Line> =>
  httpSource({ url: '/api/model/line', dialect: dialect() });

/** The orders. An edit over someone else's is a conflict, and a bulk write is one request. */
export const orders = (): AdkSource<Order> =>
  httpSource({
    url: '/api/model/order',
    dialect: dialect('number', 'customer.name', 'note'),
    versions: byVersionField('version', { keptBy: 'server', checkBulk: false }),
    fields: ORDER_FIELDS,
  });

/** Everyone's changes to the customers. */
export const customerChanges = (url: string): Observable<AdkLiveEvent<Customer>> =>
  sseChanges(`${url}/events`, { replays: true });

/** Everyone's changes to the orders. */
export const orderChanges = (url: string): Observable<AdkLiveEvent<Order>> =>
  sseChanges(`${url}/events`, { replays: true, fields: ORDER_FIELDS });
