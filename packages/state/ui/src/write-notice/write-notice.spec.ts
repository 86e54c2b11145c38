import { Component, signal, viewChild, type Provider } from '@angular/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { AdkError, type ID } from '@adk/state';
import { fakeSource } from '@adk/state/testing';
import { ADK_UI, provideAdkWriteNotice } from '@adk/state/ui';
import { injectAdkValidator } from '@adk/state/ui/table';
import { range, rowsOf, type Row } from '../../../../../tests/collection';
import { openList } from '../../../../../tests/screens';
import { render, Rows } from '../parts.fixture';

@Component({
  imports: [ADK_UI, Rows],
  template: `
    @if (shell()) {
      <header><adk-write-notice /></header>
    }
    @if (open()) {
      <main test-rows>
        <adk-selection-bar />
        <adk-quick-add
          adkKey="name"
          adkLabel="New row"
          [adkValues]="{ done: false }"
          [adkValidator]="rule"
        />
        <adk-write-notice [adkEdit]="edit()" />
      </main>
    }
  `,
})
class App {
  shell = signal(false);
  open = signal(true);
  edit = signal<((id: ID) => void) | undefined>(undefined);
  rule = injectAdkValidator(
    [{ key: 'name', validate: (name) => (name === 'Bad' ? 'No.' : null) }],
    'name',
  );
  rows = viewChild.required(Rows);
}

const down = () => new AdkError('http', 'The server is down.', { status: 503 });

async function setup(providers: Provider[] = []) {
  const source = fakeSource(rowsOf(30));
  const page = await render(App, source, providers);
  const { writes } = page.host.rows();
  const [box] = page.all('input');
  return {
    ...page,
    source,
    writes,
    box,
    alerts: () => page.texts('adk-write-notice [role=alert]'),
    async fail(ids: number[], error = down) {
      for (const id of ids) {
        source.failNext(error());
        void writes.update(id, { name: 'new' });
        await page.settle();
      }
    },
    async add(text: string) {
      await page.enter(box, text);
      await page.press('Add');
    },
  };
}

function leaving() {
  const event = new Event('beforeunload', { cancelable: true });
  window.dispatchEvent(event);
  return event.defaultPrevented ? 'asked' : 'free';
}

describe('AdkWriteNotice', () => {
  it('offers to edit a refused new row or edit, if it can open their form', async () => {
    const { host, source, writes, settle, texts, press } = await setup();
    const buttons = () => texts('[data-failure] button');
    for (const write of [
      () => writes.create({ name: 'Taken' }),
      () => writes.update(1, { name: 'Taken' }),
      () => writes.remove(2),
    ]) {
      source.failNext(new AdkError('http', 'No.', { status: 422 }));
      await write();
    }
    await settle();
    expect(buttons()).toEqual(['Dismiss', 'Dismiss', 'Dismiss']);

    const opened: ID[] = [];
    host.edit.set((id) => opened.push(id));
    await settle();
    expect(buttons()).toEqual(['Edit', 'Dismiss', 'Edit', 'Dismiss', 'Dismiss']);
    await press('Edit');
    expect(opened).toEqual([writes.errors()[0].id]);
  });

  it('names the row and the reason, and retries', async () => {
    const { fail, texts, alerts, press, source } = await setup();
    await fail([2]);
    expect(texts('[role=alert] > span')).toEqual(['Could not change “row 2”. The server is down.']);
    await press('Retry');
    expect(alerts()).toEqual([]);
    expect(source.rows[1].name).toBe('new');
  });

  it('gives field errors, and offers no retry that cannot work', async () => {
    const { fail, texts, press, alerts } = await setup();
    const fieldErrors = { name: ['Is taken.'] };
    await fail([2], () => new AdkError('http', 'Not valid.', { status: 422, fieldErrors }));
    expect(texts('[role=alert] > *')).toEqual([
      'Could not change “row 2”. Not valid. name: Is taken.',
      'Dismiss',
    ]);
    await press('Dismiss');
    expect(alerts()).toEqual([]);
  });

  it('does not say that an unanswered write was refused', async () => {
    const { fail, alerts } = await setup();
    await fail([2], () => new AdkError('network', 'No reply.'));
    expect(alerts()[0]).toContain('“row 2” may not have been changed. No reply.');
  });

  it('calls a row without a name by its first text', async () => {
    const { source, writes, settle, alerts } = await setup();
    source.failNext(down());
    void writes.create({ total: 5, number: 'RE-1001' } as object);
    await settle();
    expect(alerts()[0]).toContain('Could not add “RE-1001”.');
  });

  it('speaks of three failures at most, and lists more when asked', async () => {
    const { fail, alerts, texts, press, source } = await setup();
    await fail(range(1, 8));
    expect(texts('[data-summary] > span')).toEqual(['8 changes failed.']);
    expect(texts('[data-failure]')).toHaveLength(3);
    await press('Show more');
    expect([texts('[data-failure]').length, alerts().length]).toEqual([8, 3]);
    await press('Retry all');
    expect(source.rows.filter(({ name }) => name === 'new')).toHaveLength(8);
    await fail([9, 10]);
    await press('Dismiss all');
    expect(texts('[data-failure], [data-summary]')).toEqual([]);
  });

  it("shows a failure once: in its screen, and then in the app's shell", async () => {
    const { fail, host, settle, all, press, source } = await setup();
    const counts = () => ['header', 'main'].map((at) => all(`${at} [role=alert]`).length);
    host.shell.set(true);
    await fail([2]);
    expect(counts()).toEqual([0, 1]);
    host.open.set(false);
    await settle();
    expect(counts()).toEqual([1, 0]);
    await press('Retry');
    expect(source.rows[1].name).toBe('new');
  });

  it('leaves a stopped bulk write to the selection bar, until its screen is closed', async () => {
    const { host, settle, source, writes, alerts, texts } = await setup();
    host.shell.set(true);
    source.failNext(down());
    void writes.updateMany({ all: true, except: [] }, { name: 'new' });
    await settle();
    expect(texts('[data-result]')).toEqual([expect.stringContaining('The server is down.')]);
    expect(alerts()).toEqual([]);
    host.open.set(false);
    await settle();
    expect(alerts()).toEqual([expect.stringContaining('The server is down.')]);
  });

  it('says so once a write has taken long, until it is answered', async () => {
    const { source, writes, settle, texts } = await setup([
      provideAdkWriteNotice({ slowAfter: 1000 }),
    ]);
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const after = async (milliseconds: number) => {
      await settle();
      vi.advanceTimersByTime(milliseconds);
      await settle();
      return texts('[data-saving]')[0];
    };
    source.hold();
    void writes.remove(1);
    expect(await after(999)).toBe('');
    expect(await after(1)).toBe('Still saving. Keep this page open.');
    source.releaseAll();
    expect(await after(0)).toBe('');
  });

  it('has the browser ask before leaving while a write is unanswered, also after its screen', async () => {
    const { source, writes, settle, host } = await setup();
    expect(leaving()).toBe('free');
    source.hold();
    void writes.remove(1);
    host.open.set(false);
    await settle();
    expect(leaving()).toBe('asked');
    source.releaseAll();
    await settle();
    expect(leaving()).toBe('free');
  });

  it('does not ask if the app says not to', async () => {
    const { source, writes, settle } = await setup([provideAdkWriteNotice({ warnOnLeave: false })]);
    source.hold();
    void writes.remove(1);
    await settle();
    expect(leaving()).toBe('free');
  });
});

describe('AdkQuickAdd', () => {
  it('adds the trimmed text with the other values, and is ready for the next', async () => {
    const { add, source, box } = await setup();
    await add('  Quince ');
    expect(source.rows.at(-1)).toEqual({ id: 31, name: 'Quince', done: false });
    expect([box.value, box.placeholder]).toEqual(['', 'Added “Quince”.']);
  });

  it("keeps a text that breaks the column's rules", async () => {
    const { add, source, box, texts } = await setup();
    await add('Bad');
    expect([box.value, texts('[role=alert]'), source.rows.length]).toEqual(['Bad', ['No.'], 30]);
  });

  it('submits nothing more while Enter is held', async () => {
    const { box } = await setup();
    const held = new KeyboardEvent('keydown', { key: 'Enter', repeat: true, cancelable: true });
    expect(box.dispatchEvent(held)).toBe(false);
  });

  it('says why it adds no blank, until the user types', async () => {
    const { add, source, box, texts, enter } = await setup();
    await add('  ');
    expect(texts('[role=alert]')).toEqual(['Type something to add.']);
    expect([source.rows.length, document.activeElement]).toEqual([30, box]);
    await enter(box, 'Q');
    expect(texts('[role=alert]')).toEqual([]);
  });

  it('gives the text back when its failure is dismissed, also after a failed retry', async () => {
    const { add, source, box, press } = await setup();
    source.failNext(down());
    await add('Quince');
    source.failNext(down());
    await press('Retry');
    expect(box.value).toBe('');
    await press('Dismiss');
    expect(box.value).toBe('Quince');
  });

  it('does not give back what a retry has added', async () => {
    const { add, source, box, press } = await setup();
    source.failNext(down());
    await add('Quince');
    await press('Retry');
    expect([box.value, source.rows.length]).toEqual(['', 31]);
  });

  it('waits with a dismissed text until what is being typed has been added', async () => {
    const { add, source, box, press, enter } = await setup();
    source.failNext(down());
    await add('Quince');
    await enter(box, 'Plum');
    await press('Dismiss');
    expect(box.value).toBe('Plum');
    await press('Add');
    expect(box.value).toBe('Quince');
  });
});

it('shows how far a long bulk write has come that no selection bar shows, and can stop it', async () => {
  const source = fakeSource(rowsOf(60));
  const page = await render(App, source);
  const { writes } = await openList<Row>(source);
  source.hold();
  const result = writes.updateMany(range(1, 60), { name: 'new' });
  source.releaseAll();
  await page.settle();
  expect(page.texts('adk-write-notice [data-summary] span')).toEqual(['Saved 6 of 60 rows.']);
  await page.press('Stop');
  source.releaseAll();
  expect(await result).toMatchObject({ cancelled: true, succeeded: range(1, 12) });
});
