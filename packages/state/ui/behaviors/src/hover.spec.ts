import { expect, it, vi } from 'vitest';
import { page } from './page.fixture';

it.each([
  ['mouse', [[true], [false]]],
  ['pen', [[true], [false]]],
  ['touch', []],
])('for a %s that comes and goes, reports %j', async (pointerType, changes) => {
  const act = vi.fn();
  const { find, settle } = await page('<p adk-hover (adkHoverChange)="act($event)"></p>', { act });
  find('p').dispatchEvent(new PointerEvent('pointerenter', { pointerType }));
  await settle();
  expect(find('p').hasAttribute('data-hover')).toBe(changes.length > 0);
  find('p').dispatchEvent(new PointerEvent('pointerleave', { pointerType }));
  expect(act.mock.calls).toEqual(changes);
});
