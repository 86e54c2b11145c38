import { Component, signal } from '@angular/core';
import { expect, it } from 'vitest';
import { AdkKeepFocus } from '@adk/state/ui/controls';
import { drain } from '../../../../../tests/collection';
import { render } from './controls.fixture';

@Component({
  imports: [AdkKeepFocus],
  template: `
    <main adk-keep-focus>
      <input id="outside" />
      <ul adk-keep-focus id="list">
        @for (id of ids(); track id) {
          <li>
            @if (id === 5) {
              <button>Pin</button>
            }
            <button [id]="'edit' + id">Edit</button>
            <button [id]="'remove' + id" [disabled]="id === 6">Remove</button>
          </li>
        }
      </ul>
    </main>
  `,
})
class Removable {
  ids = signal([1, 2, 3, 4, 5, 6, 7]);
}

async function setup(focused: string) {
  const screen = await render(Removable);
  screen.one(`#${focused}`).focus();
  const show = async (ids: number[]) => {
    screen.host.ids.set(ids);
    await screen.settle();
    await drain();
    return document.activeElement?.id;
  };
  return { ...screen, show };
}

it.each([
  ['the next row', 'remove2', [1, 3, 4], 'remove3'],
  ['the previous row, after the last', 'edit7', [1, 2], 'edit2'],
  ['the next row that stays', 'edit1', [4, 7], 'edit4'],
  ['a row with a further button', 'remove4', [1, 5], 'remove5'],
  ['a row whose control is enabled', 'remove4', [1, 6, 7], 'remove7'],
  ['the same row when it is moved', 'edit7', [7, 1, 2, 3, 4, 5, 6], 'edit7'],
  ['the nearest container', 'edit2', [], 'list'],
])('moves the focus to %s', async (_, focused, ids, expected) => {
  const { show } = await setup(focused);
  expect(await show(ids)).toBe(expected);
});

it('follows one removal after another, then lets the container go', async () => {
  const { show, one } = await setup('remove1');
  expect([await show([2, 3]), await show([3]), await show([])]).toEqual([
    'remove2',
    'remove3',
    'list',
  ]);
  one('#outside').focus();
  expect(one('ul').hasAttribute('tabindex')).toBe(false);
});

it('lands on a new row when all are replaced', async () => {
  const { show } = await setup('edit2');
  expect(await show([11, 12])).toMatch(/^edit1[12]$/);
});

it('leaves the focus where the app put it', async () => {
  const { show, one } = await setup('remove2');
  one('#outside').focus();
  expect(await show([1])).toBe('outside');
});

it('does not take back a focus that the user gave up', async () => {
  const { show, one } = await setup('remove2');
  one('#remove2').blur();
  await drain();
  await show([1]);
  expect(document.activeElement).toBe(document.body);
});
