import { Component, signal } from '@angular/core';
import { describe, expect, it } from 'vitest';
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

describe('one gesture', () => {
  @Component({
    imports: [AdkKeepFocus],
    template: `
      <ul adk-keep-focus>
        @for (id of ids(); track byIndex ? $index : id) {
          <li>
            <button class="remove" (click)="ids.set(ids().slice(1))">Remove</button>
            <button class="toggle" (click)="done.set(!done())">
              {{ done() ? 'Reopen' : 'Complete' }}
            </button>
            <button class="add" (click)="count.set(count() + 1)">Add to {{ count() }}</button>
            <label><input type="checkbox" (change)="count.set(count() + 1)" /> Tick</label>
          </li>
        }
      </ul>
    `,
  })
  class Tasks {
    byIndex = false;
    ids = signal([1, 2, 3, 4]);
    done = signal(false);
    count = signal(0);
  }

  async function tasks() {
    const screen = await render(Tasks);
    const fire = async (css: string, event: Event) => {
      const allowed = screen.one(css).dispatchEvent(event);
      await screen.settle();
      return allowed;
    };
    const click = async (
      css: string,
      details: number[],
      { pointerType = 'mouse', gap = 100, step = 0 } = {},
    ) => {
      for (const [index, detail] of details.entries()) {
        await fire(css, Object.assign(new Event('pointerdown'), { pointerType }));
        const init = { detail, clientY: index * step, bubbles: true, cancelable: true };
        const event = new MouseEvent('click', init);
        await fire(css, Object.defineProperty(event, 'timeStamp', { value: index * gap }));
      }
    };
    return { host: screen.host, fire, click };
  }

  it.each([
    ['a triple click', [1, 2, 3], {}, 1],
    ['a double tap that is not counted as one', [1, 1], { pointerType: 'touch' }, 1],
    ['two clicks', [1, 1], {}, 2],
    ['two taps', [1, 1], { pointerType: 'touch', gap: 600 }, 2],
    ['quick taps in two places', [1, 2], { pointerType: 'touch', step: 40 }, 2],
  ])('%s removes as many rows as were meant', async (_, details, options, removed) => {
    const { host, click } = await tasks();
    await click('.remove', details, options);
    expect(host.ids()).toHaveLength(4 - removed);
  });

  it('removes one row of a list that tracks by index', async () => {
    const { host, click } = await tasks();
    host.byIndex = true;
    await click('.remove', [1]);
    await click('.remove', [1, 2]);
    expect(host.ids()).toEqual([3, 4]);
  });

  it('removes one row while Enter is held', async () => {
    const { host, fire } = await tasks();
    for (const repeat of [false, true, true, false]) {
      const key = new KeyboardEvent('keydown', { key: 'Enter', repeat, cancelable: true });
      if (await fire('.remove', key)) await fire('.remove', new MouseEvent('click'));
    }
    expect(host.ids()).toEqual([3, 4]);
  });

  it('does not undo a toggle', async () => {
    const { host, click } = await tasks();
    await click('.toggle', [1, 2]);
    expect(host.done()).toBe(true);
  });

  it.each(['.add', 'label'])('gives every click to %s, which stays as it is', async (css) => {
    const { host, click } = await tasks();
    await click(css, [1, 2, 3]);
    expect(host.count()).toBe(3);
  });
});
