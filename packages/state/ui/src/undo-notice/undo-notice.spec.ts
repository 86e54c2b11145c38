import { Component, viewChildren, type Provider } from '@angular/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { AdkError } from '@adk/state';
import { fakeSource } from '@adk/state/testing';
import { ADK_UI, provideAdkUiLabels } from '@adk/state/ui';
import { AdkUndo } from '@adk/state/undo';
import { range, rowsOf } from '../../../../../tests/collection';
import { render, Rows } from '../parts.fixture';

@Component({
  imports: [ADK_UI, AdkUndo, Rows],
  template: `
    <main test-rows adk-undo>
      <adk-selection-bar />
      <table adk-table [adkColumns]="[{ key: 'name', header: 'Name', editor: 'text' }]"></table>
      <adk-undo-notice />
      <adk-write-notice />
    </main>
    <aside test-rows adk-undo><p adk-undo-keys></p></aside>
  `,
})
class App {
  lists = viewChildren(Rows);
}

async function setup(providers: Provider[] = []) {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout'],
    shouldAdvanceTime: true,
    advanceTimeDelta: 1,
  });
  onTestFinished(() => void vi.useRealTimers());
  const source = fakeSource(rowsOf(30).map((row) => ({ ...row, name: `Row ${row.id}` })));
  const page = await render(App, source, providers);
  const [{ writes, list }, other] = page.host.lists();
  const after = async (_: unknown) => page.settle();
  return {
    ...page,
    source,
    writes,
    list,
    other,
    after,
    said: () => page.texts('adk-undo-notice [role=status]')[0],
    wait: (ms: number) => after(vi.advanceTimersByTime(ms)),
    key: (init: KeyboardEventInit) =>
      after(
        document.body.dispatchEvent(
          new KeyboardEvent('keydown', { ctrlKey: true, bubbles: true, cancelable: true, ...init }),
        ),
      ),
  };
}

describe('AdkUndoNotice', () => {
  it('goes when a removal is sent, and does not stand for the edit before it', async () => {
    const { writes, after, said, wait, all } = await setup();
    await after(writes.update(1, { name: 'Milk' }));
    await after(writes.remove(2));
    expect(said()).toBe('Deleted “Row 2”');
    await wait(5000);
    expect([said(), all('adk-undo-notice button')]).toEqual(['', []]);
  });

  it('goes a while after an edit, in the given words', async () => {
    const labels = provideAdkUiLabels({ stepDone: ({ number }) => `${number} geändert` });
    const { writes, after, said, wait } = await setup([labels]);
    await after(writes.updateMany([1, 2], { name: 'Milk' }));
    expect(said()).toBe('2 geändert');
    await wait(6000);
    expect(said()).toBe('');
  });

  it('holds a removal while it has the focus, but not after its button was pressed', async () => {
    const { writes, after, said, wait, all, press, texts } = await setup();
    await after(writes.remove(2));
    await after(all('adk-undo-notice button')[0].focus());
    await wait(60_000);
    expect(texts('adk-write-notice')).toEqual(['']);
    await press('Undo');
    expect(said()).toBe('Restored “Row 2”');
    await press('Redo');
    await wait(5000);
    expect([said(), writes.pending()]).toEqual(['', false]);
    expect(document.activeElement).toBe(all('adk-undo-notice')[0]);
  });

  it('leaves no result or Continue in the selection bar for a bulk edit that was undone', async () => {
    const { writes, after, press, texts } = await setup();
    await after(writes.updateMany(range(1, 3), { name: 'Milk' }));
    expect(texts('[data-bulk]')).toEqual(['Updated 3 of 3.']);
    await press('Undo');
    expect(texts('[data-bulk]')).toEqual(['']);
  });
});

describe('AdkUndoKeys', () => {
  it('goes by the letter, or on a layout without Latin ones by the place of the key', async () => {
    const { writes, list, after, key } = await setup();
    await after(writes.remove(2));
    await key({ key: ';', code: 'KeyZ' });
    await key({ key: 'z', altKey: true });
    await key({ key: 'z', repeat: true });
    expect(list.get(2)).toBeUndefined();
    await key({ key: 'я', code: 'KeyZ' });
    expect(list.get(2)).toBeDefined();
    await key({ key: 'Z', ctrlKey: false, metaKey: true, shiftKey: true });
    expect(list.get(2)).toBeUndefined();
  });

  it('acts only on the list that was changed last', async () => {
    const { writes, list, other, after, key, said } = await setup();
    await after(writes.remove(2));
    await after(other.writes.remove(3));
    expect(said()).toBe('');
    await key({ key: 'z' });
    await key({ key: 'z' });
    expect([list.get(2), other.list.get(3)?.id]).toEqual([undefined, 3]);
  });
});

describe('a cell editor', () => {
  it('shows a value that changed under it before it overwrites that', async () => {
    const { list, other, after, press, all, texts } = await setup();
    await press('Edit Name: Row 1');
    const [box] = all('adk-cell-editor input');
    const save = () =>
      after(box.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true })));
    box.value = 'Mine';
    await after(other.writes.update(1, { name: 'Theirs' }));
    await save();
    expect(texts('[data-error]')[0]).toContain('This is now “Theirs”.');
    expect(list.get(1)?.name).toBe('Theirs');
    await save();
    expect(list.get(1)?.name).toBe('Mine');
  });
});

describe('a conflict', () => {
  const conflict = () =>
    new AdkError('conflict', 'Changed.', { status: 409, current: { id: 1, name: 'Theirs' } });

  it('is left out of Retry all, and ends with Take theirs', async () => {
    const { source, writes, list, after, press, texts } = await setup();
    source.failNext(conflict());
    await after(writes.update(1, { name: 'Mine' }));
    source.failNext(new AdkError('http', 'Down.', { status: 503 }));
    await after(writes.update(2, { name: 'Two' }));
    await press('Retry all');
    expect(list.get(2)?.name).toBe('Two');
    expect(texts('[data-clash]')).toEqual(['name: yours is “Mine”, theirs is “Theirs”.']);
    await press('Take theirs');
    expect(writes.errors()).toEqual([]);
  });

  it('reopens the cell editor with both values, and Enter keeps the typed one', async () => {
    const { source, list, after, press, all, texts } = await setup();
    const enter = () =>
      after(
        all('adk-cell-editor input')[0].dispatchEvent(
          new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }),
        ),
      );
    await press('Edit Name: Row 1');
    all('adk-cell-editor input')[0].value = 'Mine';
    source.failNext(conflict());
    await enter();
    expect(texts('[role=alert]')).toEqual([expect.stringContaining('This is now “Theirs”.')]);
    await enter();
    expect([list.get(1)?.name, texts('[role=alert]')]).toEqual(['Mine', []]);
  });
});
