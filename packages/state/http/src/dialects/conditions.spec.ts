import { describe, expect, it } from 'vitest';
import type { AdkCondition, AdkOperator, AdkQuery, AdkValue } from '@adk/state';
import {
  drfDialect,
  jsonServerV0Dialect,
  jsonServerV1Dialect,
  linkHeaderDialect,
  type AdkDialect,
} from '@adk/state/http';
import { setupSource } from '../../../../../tests/http-source';

const fields = { name: 'text', rank: 'number', done: 'boolean', note: 'text?' } as const;
const is = (key: string, op: AdkOperator, value?: AdkValue | AdkValue[]): AdkCondition =>
  value === undefined ? { key, op } : { key, op, value };
const aOrB = { or: [is('name', 'eq', 'a'), is('name', 'eq', 'b')] };
const mixed = { or: [is('name', 'eq', 'a'), is('rank', 'eq', 1)] };

/** Each case is a query, and its decoded query string or a part of its refusal. */
function itSends(dialect: AdkDialect, url: string, cases: [AdkQuery, string | RegExp][]) {
  it.each(cases)('answers case %# with %s', async (query, expected) => {
    const { source, server, request } = setupSource({ url, dialect, fields });
    const result = source.get(query).catch((error) => error);
    if (typeof expected === 'string') {
      expect(decodeURIComponent(request().request.url.split('?')[1])).toBe(expected);
    } else {
      server.verify();
      expect(await result).toMatchObject({
        kind: 'unsupported',
        message: expect.stringMatching(expected),
      });
    }
  });
}

describe('a condition for json-server 1.x', () => {
  itSends(jsonServerV1Dialect(), '/todos', [
    [{ where: is('done', 'ne', true) }, '_where={"done":{"ne":true}}'],
    [
      { where: { and: [aOrB, is('rank', 'lt', 5)] } },
      '_where={"or":[{"name":{"in":["a"]},"or":[{"rank":{"lt":5,"ne":null}}]},{"name":{"in":["b"]},"or":[{"rank":{"lt":5,"ne":null}}]}]}',
    ],
    [{ where: is('note', 'ne', 'a') }, /"not eq" on "note".*storesNulls/],
    [{ where: is('other', 'empty') }, /storesNulls/],
    [{ where: { not: is('name', 'contains', 'a') } }, /"not contains"/],
    [{ where: { and: Array(100).fill(mixed) } }, /too long/],
  ]);
});

describe('a condition for json-server 0.17', () => {
  itSends(jsonServerV0Dialect(), '/todos?name=a&name=c', [
    [{ where: { and: [aOrB, is('done', 'ne', true)] } }, 'name=a&done_ne=true'],
    [{ where: is('name', 'eq', 'z') }, 'name=a&name=c&name_like=^(?!)'],
    [{ where: is('note', 'eq', 'z') }, 'name=a&name=c&note=z&note_like=^'],
    [
      { where: is('rank', 'gt', 9), filters: { rank: { min: 10 } } },
      'name=a&name=c&rank_gte=10&rank_ne=9',
    ],
    [
      { where: { or: [is('note', 'startsWith', '('), is('note', 'endsWith', '.')] } },
      'name=a&name=c&note_like=^(?:(?=\\()|(?=[^]*\\.$))',
    ],
    [{ where: is('note', 'ne', 'a') }, /"not eq" on "note"/],
    [{ where: is('q', 'eq', 'a') }, /"eq" on "q"/],
    [{ where: mixed }, /"or"/],
  ]);
});

describe('a condition for Django REST framework', () => {
  const dialect = drfDialect({
    lookups: {
      name: ['in', 'icontains'],
      rank: ['gte'],
      done: ['exact'],
      page: ['exact'],
      tag: ['exact'],
    },
    exclusions: { note: ['in'] },
    exclusionParam: (param) => `not_${param}`,
  });
  itSends(dialect, '/todos/?tag=x', [
    [{ where: { and: [aOrB, is('done', 'ne', true)] } }, 'tag=x&name__in=a,b&done=false'],
    [{ where: { and: [is('note', 'ne', 'a'), is('note', 'ne', 'b')] } }, 'tag=x&not_note__in=a,b'],
    [{ where: is('rank', 'gte', 9), filters: { rank: { min: 10 } } }, 'tag=x&rank__gte=10'],
    [{ where: is('name', 'startsWith', 'a') }, /"istartswith" in the dialect's option lookups/],
    [{ where: is('name', 'contains', 'a ') }, /space at either end/],
    [{ where: is('tag', 'eq', 'y') }, /combination/],
    [{ where: is('page', 'eq', 2) }, /combination/],
    [{ filters: { rank: { max: 1 } } }, /rank__lte/],
  ]);
});

describe('a condition for the Link header', () => {
  const dialect = linkHeaderDialect({
    where: (test) => ('key' in test ? { [test.key]: test.value } : undefined),
  });
  itSends(dialect, '/todos?tag=x', [
    [{ where: aOrB }, 'tag=x&name=a&name=b'],
    [{ where: is('name', 'empty') }, /"empty" on "name"/],
    [{ where: is('tag', 'eq', 'y') }, /combination/],
    [{ where: mixed }, /"or"/],
  ]);
});

it.each<[AdkQuery, object, Record<string, string>]>([
  [{ page: 1, filters: { done: true } }, { data: [{ done: false }], items: 1 }, {}],
  [{ where: is('a.b', 'gt', 1) }, [{ a: { b: 1 } }], {}],
  [{ page: 1, filters: { done: true } }, [{ done: true }], { Link: '' }],
  [{ page: 1, sort: [{ key: 'a', direction: 'desc' }] }, [], { Link: '' }],
])('notices an older json-server under the default dialect: %j', async (query, body, headers) => {
  const { source, request } = setupSource();
  const result = source.get(query);
  request().flush(body, { headers });
  await expect(result).rejects.toThrow('Use jsonServerV0Dialect');
});
