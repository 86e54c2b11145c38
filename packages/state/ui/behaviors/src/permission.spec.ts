import { signal } from '@angular/core';
import { expect, it, vi } from 'vitest';
import { mountDirective } from '@adk/state/testing';
import { AdkPermission, provideAdkPermissions } from '@adk/state/ui/behaviors';
import { page } from './page.fixture';

function permitted(permissions, adkPermission) {
  const providers = permissions ? [provideAdkPermissions(() => permissions)] : [];
  const inputs = { adkPermission };
  return mountDirective(AdkPermission, { providers, inputs }).directive.permitted();
}

it.each([
  ['a listed name', signal(['a']), 'a', true],
  ['names that are all in a Set', signal(new Set(['a', 'b'])), ['a', 'b'], true],
  ['one name of two', signal(['a']), ['a', 'b'], false],
  ['a predicate', (name) => name === 'a', 'a', true],
  ['an async predicate', async () => false, 'a', false],
  ['names not loaded yet', signal(null), 'a', false],
  ['no provider', null, 'a', false],
  ['no name', () => true, undefined, false],
  ['an empty list', () => true, [], false],
])('decides on %s', (_, permissions, needed, expected) => {
  expect(permitted(permissions, needed)).toBe(expected);
});

it.each([
  [['a'], 'a', /result is an array\. Return a signal/],
  [signal('admin'), 'a', /value is "admin"\. Use an array or a Set/],
  [signal([]), 1, /AdkPermission: a permission is 1\. Use a string/],
])('explains a mistake: %#', (permissions, needed, message) => {
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  expect(() => permitted(permissions, needed)).toThrow(message);
});

it('swaps a template for its else, and keeps it through other changes', async () => {
  const granted = signal<string[]>([]);
  const { fixture, find, settle } = await page(
    `<b *adkIfPermitted="'a'; else no">yes</b><ng-template #no>no</ng-template>`,
    {},
    { providers: [provideAdkPermissions(() => granted)] },
  );
  const textWith = async (...names: string[]) => {
    granted.set(names);
    await settle();
    return fixture.nativeElement.textContent;
  };
  expect(await textWith('a')).toBe('yes');
  const element = find('b');
  await textWith('a', 'b');
  expect(find('b')).toBe(element);
  expect(await textWith('b')).toBe('no');
});
