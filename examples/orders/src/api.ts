import type { AdkSource } from '@adk/state';
import { byVersionField, httpSource, prismaDialect, type AdkDialect } from '@adk/state/http';

/** A company that orders. */
export interface Customer {
  id: number;
  name: string;
  city: string;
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

const dialect = (...searchFields: string[]): AdkDialect =>
  prismaDialect({ provider: 'sqlite', idType: 'number', searchFields });

/** The customers. */
export const customers = (): AdkSource<Customer> =>
  httpSource({ url: '/api/model/customer', dialect: dialect('name', 'city') });

/** The lines of all orders. */
export const lines = (): AdkSource<Line> =>
  httpSource({ url: '/api/model/line', dialect: dialect() });

/** The orders. A source that checks versions uses no bulk endpoint, so only the form asks for that. */
export const orders = ({ checked = false } = {}): AdkSource<Order> =>
  httpSource({
    url: '/api/model/order',
    dialect: dialect('number', 'customer.name', 'note'),
    versions: checked ? byVersionField('version', { keptBy: 'server' }) : undefined,
    fields: {
      number: 'text',
      'customer.name': 'text',
      'customer.city': 'text',
      status: 'text',
      placed: 'date',
      due: 'date?',
      note: 'text',
      total: 'number',
    },
  });
