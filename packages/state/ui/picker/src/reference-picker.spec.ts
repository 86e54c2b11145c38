import { Component, signal, type Provider, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { provideAdkFilter } from '@adk/state/filter';
import { adkReferences } from '@adk/state/record';
import { fakeSource } from '@adk/state/testing';
import { AdkReferencePicker, provideAdkPickerLabels } from '@adk/state/ui/picker';
import { drain } from '../../../../../tests/collection';

const customers = (prefix = 'C') =>
  fakeSource(
    Array.from({ length: 5 }, (_, id) => ({ id, name: `${prefix}${id}` })),
    { ignoreAbort: true },
  );

@Component({
  imports: [AdkReferencePicker, ReactiveFormsModule],
  template: `
    <form [formGroup]="form">
      <label for="customer">Customer</label>
      <adk-reference-picker
        adkInputId="customer"
        formControlName="customer"
        adkLimit="2"
        [adkSource]="source()"
        [adkFormat]="nameOf"
      />
    </form>
  `,
})
class Order {
  source = signal(customers());
  form = new FormGroup({ customer: new FormControl<number | null>(3) });
  nameOf = ({ name }: { name: string }) => name;
}

async function render<T>(type: Type<T>, providers: Provider[] = []) {
  const fixture = TestBed.configureTestingModule({ providers }).createComponent(type);
  const all = (css: string): HTMLInputElement[] => [...fixture.nativeElement.querySelectorAll(css)];
  const texts = (css: string) => all(css).map((element) => element.textContent.trim());
  // Unlike `whenStable`, this does not wait for held replies.
  const settle = async (rounds = 3): Promise<void> => {
    TestBed.tick();
    if (rounds) await drain().then(() => settle(rounds - 1));
  };
  const click = (css: string) => (all(css)[0].click(), settle());
  await settle();
  return { fixture, host: fixture.componentInstance, all, texts, settle, click };
}

async function setup(providers: Provider[] = [provideAdkFilter({ debounce: 0 })]) {
  const page = await render(Order, providers);
  const [box] = page.all('input');
  const source = page.host.source();
  return {
    ...page,
    box,
    source,
    control: page.host.form.controls.customer,
    options: () => page.texts('[role=option]'),
    searches: () => source.requests.flatMap(({ query }) => (query ? [query.search ?? ''] : [])),
    /** Presses each key, and returns whether the last was left to the page. */
    async keys(...keys: string[]) {
      let free = true;
      for (const key of keys) {
        free = box.dispatchEvent(new KeyboardEvent('keydown', { key, cancelable: true }));
        await page.settle();
      }
      return free;
    },
    async type(text: string) {
      box.value = text;
      box.dispatchEvent(new Event('input'));
      await page.settle();
    },
    async leave() {
      box.dispatchEvent(new Event('blur'));
      await page.settle();
    },
  };
}

describe('AdkReferencePicker', () => {
  afterEach(() => vi.useRealTimers());

  it('shows the chosen row under its label, and loads no list until it is opened', async () => {
    const { box, source, control } = await setup();
    expect([box.value, box.labels![0].textContent]).toEqual(['C3', 'Customer']);
    expect(source.requests.map(({ kind }) => kind)).toEqual(['getMany']);
    expect(control.dirty).toBe(false);
  });

  it('is marked invalid while its touched control has an error', async () => {
    const { box, control, settle } = await setup();
    const marks: unknown[] = [];
    for (const step of [
      () => control.setErrors({ adkServer: 'Blocked.' }),
      () => control.markAsTouched(),
      () => control.setValue(1),
    ]) {
      step();
      await settle();
      marks.push(box.getAttribute('aria-invalid'));
    }
    expect(marks).toEqual([null, 'true', null]);
  });

  it('loads more and picks by keyboard, and names the row before it is read', async () => {
    const { box, keys, options, control, source, all } = await setup();
    await keys('ArrowDown');
    expect(options()).toEqual(['C0', 'C1']);
    await keys('ArrowDown', 'ArrowDown', 'ArrowDown');
    expect(options()).toEqual(['C0', 'C1', 'C2', 'C3']);
    expect(box.getAttribute('aria-activedescendant')).toBe(all('[role=option]')[2].id);
    source.hold();
    expect(await keys('Enter')).toBe(false);
    expect([control.value, box.value, options()]).toEqual([2, 'C2', []]);
    expect(await keys('Enter')).toBe(true);
  });

  it('starts on the chosen row only if it is on the first page', async () => {
    const { box, keys, control, click, texts, all, settle, options } = await setup();
    control.setValue(1);
    await keys('ArrowDown');
    expect(texts('[aria-selected=true]')).toEqual(['C1']);
    control.setValue(3);
    await keys('Escape');
    await click('input');
    const [list] = all('[role=listbox]');
    vi.spyOn(list, 'clientHeight', 'get').mockReturnValueOnce(100);
    list.dispatchEvent(new Event('scroll'));
    await settle();
    expect(options()).toEqual(['C0', 'C1', 'C2', 'C3']);
    expect(box.hasAttribute('aria-activedescendant')).toBe(false);
  });

  it('picks the row with the id 0 by a click', async () => {
    const { box, all, settle, control } = await setup();
    box.click();
    await settle();
    all('[role=option]')[0].click();
    await settle();
    expect([control.value, box.value, all('[data-clear]').length]).toEqual([0, 'C0', 1]);
  });

  it('picks nothing from an outdated search, and drops its late reply', async () => {
    const { keys, type, source, control, options, settle } = await setup();
    await type('C1');
    source.hold();
    await type('C2');
    await type('C4');
    expect(await keys('ArrowDown', 'Enter')).toBe(false);
    expect(control.value).toBe(3);
    for (const request of [...source.pending].reverse()) request.release();
    await settle();
    expect(options()).toEqual(['C4']);
    await keys('Enter');
    expect(control.value).toBe(4);
  });

  it('waits for further typing', async () => {
    const { keys, box, searches, fixture } = await setup([]);
    await keys('ArrowDown');
    vi.useFakeTimers();
    for (const text of ['C', 'C4']) {
      box.value = text;
      box.dispatchEvent(new Event('input'));
      fixture.detectChanges();
      await vi.advanceTimersByTimeAsync(100);
    }
    await vi.advanceTimersByTimeAsync(300);
    expect(searches()).toEqual(['', 'C4']);
  });

  it('takes back the typing and its request on Escape, which is free once it is closed', async () => {
    const { keys, type, box, source } = await setup();
    source.hold();
    await type('zz');
    expect(await keys('Escape')).toBe(false);
    expect([box.value, source.requests.at(-1)!.aborted]).toEqual(['C3', true]);
    expect(await keys('Escape')).toBe(true);
  });

  it('says that a search is loading, empty or failed, and retries it', async () => {
    const { type, source, texts, settle, options, keys } = await setup([
      provideAdkFilter({ debounce: 0, filters: { id: 99 } }),
      provideAdkPickerLabels({ retry: 'Nochmal' }),
    ]);
    source.hold();
    await type('zz');
    expect(texts('[data-note]')).toEqual(['Loading…']);
    source.hold(false);
    source.releaseAll();
    await settle();
    expect(texts('[data-note]')).toEqual(['Nothing matches “zz”.']);
    await type('C1');
    source.failNext();
    await type('C2');
    expect(texts('[data-note] > *')).toEqual(['The server answered 500.', 'Nochmal']);
    expect(options()).toEqual([]);
    await keys('Enter');
    expect(options()).toEqual(['C2']);
  });

  it('keeps its rows when the next page fails, and retries that page', async () => {
    const { keys, source, options, click } = await setup();
    await keys('ArrowDown');
    source.failNext();
    await keys('PageDown');
    expect(options()).toEqual(['C0', 'C1']);
    await click('button:not([data-clear])');
    expect(options()).toEqual(['C0', 'C1', 'C2', 'C3']);
  });

  it('keeps an id whose row is missing or unreadable, and says so', async () => {
    const { control, settle, texts, source, click, box } = await setup();
    control.setValue(99);
    await settle();
    expect([control.value, ...texts('[data-error]')]).toEqual([99, '“99” was not found.']);
    source.failNext();
    control.setValue(1);
    await settle();
    expect(texts('[data-error]')).toEqual(['The server answered 500.']);
    await click('button:not([data-clear])');
    expect([box.value, ...texts('[data-error]')]).toEqual(['C1', '']);
  });

  it('is cleared by its button, or by leaving it empty, but not by other typing', async () => {
    const { control, click, type, leave, box } = await setup();
    await type('C1');
    await leave();
    expect([control.value, control.touched, box.value]).toEqual([3, true, 'C3']);
    await type('');
    await leave();
    expect([control.value, box.value]).toEqual([null, '']);
    control.setValue(1);
    await leave();
    await click('[aria-label=Clear]');
    expect([control.value, box.value]).toEqual([null, '']);
  });

  it('closes when it is disabled or gets another source', async () => {
    const { keys, control, settle, box, options, host, all } = await setup();
    await keys('ArrowDown');
    host.source.set(customers('D'));
    await settle();
    expect([box.value, options()]).toEqual(['D3', []]);
    await keys('ArrowDown');
    control.disable();
    await settle();
    expect([box.disabled, options(), all('button')]).toEqual([true, [], []]);
  });

  it('binds both ways, narrows its choices, and shares one request with others', async () => {
    @Component({
      imports: [AdkReferencePicker],
      template: `
        @for (id of ids; track $index) {
          <adk-reference-picker
            [adkSource]="source"
            [adkReferences]="references"
            [adkFormat]="nameOf"
            [adkQuery]="{ filters: { id: [0, 4] }, sort: [{ key: 'id', direction: 'desc' }] }"
            [(adkValue)]="ids[$index]"
          />
        }
      `,
    })
    class Lines {
      source = customers();
      references = adkReferences(this.source);
      ids: (number | null)[] = [1, 2];
      nameOf = ({ name }: { name: string }) => name;
    }
    const { host, all, texts, settle } = await render(Lines);
    expect(all('input').map(({ value }) => value)).toEqual(['C1', 'C2']);
    expect(host.source.requests).toHaveLength(1);
    all('input')[1].click();
    await settle();
    expect(texts('[role=option]')).toEqual(['C4', 'C0']);
    all('[role=option]')[0].click();
    expect(host.ids).toEqual([1, 4]);
  });
});
