import { Component, computed, inject, InjectionToken, signal, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormArray, FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';
import { ActivatedRoute, provideRouter, Router } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { AdkError, provideAdkSource, type AdkSource } from '@adk/state';
import { ADK_WRITES, AdkShownFailures, createAdkCollection } from '@adk/state/collection';
import { AdkRecord } from '@adk/state/record';
import { adkLeaveGuard, AdkRecordForm, provideAdkRecordForm } from '@adk/state/record/forms';
import { fakeSource } from '@adk/state/testing';
import { afterEach, expect, it, vi } from 'vitest';

type Row = { id: number; version?: number } & Record<string, unknown>;

const ADA: Row = {
  id: 1,
  version: 1,
  name: 'Ada',
  note: null,
  born: new Date(0),
  address: { street: 'High St', city: 'Leeds', zip: 'LS1' },
  lines: [
    { id: 7, qty: 1 },
    { id: 8, qty: 2 },
  ],
};

const SOURCE = new InjectionToken<AdkSource<Row>>('source');

@Component({
  hostDirectives: [AdkRecord],
  providers: [provideAdkSource(() => inject(SOURCE))],
  imports: [ReactiveFormsModule, AdkRecordForm],
  template: `
    <form [formGroup]="form" adk-record-form (adkSaved)="saved.push($event)">
      <input id="name" formControlName="name" />
      <input id="note" formControlName="note" />
      <input id="born" type="date" formControlName="born" />
      <input id="met" type="datetime-local" formControlName="met" />
      <p>{{ form.controls.name.getError('adkServer') }}</p>
    </form>
  `,
})
class Page {
  readonly record = inject<AdkRecord<Row>>(AdkRecord);
  readonly editor = viewChild.required<AdkRecordForm<Row>>(AdkRecordForm);
  readonly saved: unknown[] = [];
  readonly form = new FormGroup({
    name: new FormControl('New', Validators.required),
    note: new FormControl('', { updateOn: 'blur' }),
    born: new FormControl<Date | null>(null),
    met: new FormControl<Date | string | null>(null),
    address: new FormGroup({ street: new FormControl(''), city: new FormControl('') }),
    lines: new FormArray<FormGroup>([]),
  });

  constructor() {
    inject(ActivatedRoute).params.subscribe(({ id }) => this.record.id.set(id ?? null));
  }
}

async function setup(url = '/1', version?: 'version', key?: () => string) {
  const source = fakeSource<Row>([ADA, { id: 2, name: 'Bob' }], { version });
  if (key) Object.assign(source, { key });
  const [update, create] = [vi.spyOn(source, 'update'), vi.spyOn(source, 'create')];
  const confirmLeave = vi.fn(() => true);
  const routes = [
    { path: 'away', children: [] },
    ...['new', ':id'].map((path) => ({ path, component: Page, canDeactivate: [adkLeaveGuard] })),
  ];
  TestBed.configureTestingModule({
    providers: [
      provideRouter(routes),
      { provide: SOURCE, useValue: source },
      provideAdkRecordForm({ confirmLeave }),
    ],
  });
  const harness = await RouterTestingHarness.create();
  const page = await harness.navigateByUrl(url, Page);
  const stable = () => harness.fixture.whenStable();
  await stable();
  const box = (id: string) => harness.routeNativeElement!.querySelector<HTMLInputElement>(id)!;
  const [record, editor] = [page.record, page.editor()];
  return {
    /** Saves, leaves before the answer, and opens the row again before or after `answer`. */
    async reopen(early: boolean, answer: () => Promise<Row>) {
      let release!: () => void;
      const held = new Promise<void>((resolve) => (release = resolve));
      update.mockImplementationOnce(() => held.then(answer));
      const saving = editor.submit();
      await TestBed.inject(Router).navigateByUrl('/away');
      if (!early) await (release(), saving);
      const next = await harness.navigateByUrl(url, Page);
      await next.record.reload();
      TestBed.tick();
      await (release(), saving);
      await stable();
      return next.editor();
    },
    ...{ source, create, confirmLeave, page, form: page.form, record, editor, stable, box },
    sent: () => update.mock.calls.map(([, changes]) => changes),
    go: (to: string) => TestBed.inject(Router).navigateByUrl(to),
    type(id: string, text: string) {
      box(id).value = text;
      box(id).dispatchEvent(new Event('input', { bubbles: true }));
    },
    async colleague(changes: Partial<Row>, refetch = true) {
      await source.update(1, changes);
      update.mockClear();
      if (refetch) await record.reload();
      await stable();
    },
  };
}

afterEach(() => vi.unstubAllEnvs());

const invalid = (fieldErrors: Record<string, string[]>) =>
  new AdkError('http', 'Invalid.', { status: 422, fieldErrors });

it('takes a focusout that arrives while a template is being drawn', async () => {
  const { editor, type, box } = await setup();
  type('#note', 'Called');
  expect(editor.dirty()).toBe(true);
  // Like a template, a computed forbids writes to signals.
  computed(() => box('#note').dispatchEvent(new Event('focusout', { bubbles: true })))();
  expect(editor.dirty()).toBe(false);
});

it('keeps typing through a refetch, sends only that, and leaves nothing to the next record', async () => {
  const { form, editor, type, box, colleague, sent, go, stable, page } = await setup();
  type('#name', 'Ada L');
  await colleague({ note: 'Called' });
  expect([box('#name').value, box('#note').value]).toEqual(['Ada L', 'Called']);
  expect(await Promise.all([editor.submit(), editor.submit()])).toEqual([true, true]);
  expect(sent()).toEqual([{ name: 'Ada L' }]);
  expect(page.saved).toHaveLength(1);
  type('#note', 'Half');
  await go('/2');
  await stable();
  expect(form.value).toMatchObject({ name: 'Bob', note: null, born: null, lines: [] });
  expect([box('#note').value, form.touched, editor.dirty()]).toEqual(['', false, false]);
});

it('is clean once a value is typed back, and leaves disabled controls out', async () => {
  const { form, editor, type } = await setup();
  type('#name', 'Ad');
  expect(editor.dirty()).toBe(true);
  form.patchValue({ name: 'Ada', note: '', born: new Date(0), address: { city: 'York' } });
  form.controls.address.disable();
  expect(editor.dirty()).toBe(false);
});

it('sends nested objects and arrays whole, with the members that have no control', async () => {
  const { form, editor, colleague, sent } = await setup();
  form.controls.lines.controls.forEach((line) => line.removeControl('id'));
  form.patchValue({ address: { street: 'Low St' } });
  form.controls.lines.removeAt(0);
  await colleague({ address: { street: 'High St', city: 'York', zip: 'YO1' } });
  expect(await editor.submit()).toBe(true);
  expect(sent()).toEqual([
    { address: { street: 'Low St', city: 'York', zip: 'YO1' }, lines: [{ id: 8, qty: 2 }] },
  ]);
});

it('guards and saves text that waits for a blur', async () => {
  const { editor, type, box, colleague, sent, stable } = await setup();
  type('#note', 'Mine');
  await colleague({ note: 'Theirs' });
  expect([box('#note').value, editor.dirty()]).toEqual(['Mine', true]);
  expect(await editor.submit()).toBe(false);
  await stable();
  expect(await editor.keepMine()).toBe(true);
  expect(sent()).toEqual([{ note: 'Mine' }]);
});

it('waits for validators, and sends nothing that is invalid', async () => {
  const { form, editor, type, sent } = await setup();
  form.controls.name.addAsyncValidators(async () => ({ taken: true }));
  type('#name', 'Bob');
  expect(await editor.submit()).toBe(false);
  expect([form.touched, sent()]).toEqual([true, []]);
});

it('keeps a refused value, and shows each field error until its control is edited', async () => {
  const { source, form, editor, type, box, stable } = await setup();
  type('#name', 'Eve');
  source.failNext(invalid({ name: ['Taken.'], 'lines[1].qty': ['Few.'], plan: ['Expired.'] }));
  await editor.submit();
  await stable();
  expect([box('#name').value, box('p').textContent]).toEqual(['Eve', 'Taken.']);
  expect(editor.message()).toBe('Invalid. plan: Expired.');
  expect(TestBed.inject(AdkShownFailures).has(editor.failure()!)).toBe(true);
  type('#name', 'Eva');
  expect(form.controls.name.errors).toBeNull();
  expect(form.getError('adkServer', 'lines.1.qty')).toBe('Few.');
  editor.reset();
  expect([form.valid, box('#name').value, editor.message()]).toEqual([true, 'Ada', null]);
  expect(TestBed.inject(ADK_WRITES).failed()).toEqual([]);
});

it('keeps what is typed during a save, even the old value', async () => {
  const { source, editor, type, box } = await setup();
  type('#name', 'Eve');
  source.hold();
  const saving = editor.submit();
  TestBed.tick();
  type('#name', 'Ada');
  await vi.waitFor(() => expect(source.pending).toHaveLength(1));
  source.releaseAll();
  await saving;
  expect([box('#name').value, editor.dirty()]).toEqual(['Ada', true]);
});

it('sends a field that was typed back after a save without an answer', async () => {
  const { source, editor, type, sent } = await setup();
  type('#name', 'Eve');
  source.failNext(new AdkError('timeout', 'No answer.'));
  await editor.submit();
  type('#name', 'Ada');
  await editor.submit();
  expect([sent(), editor.dirty()]).toEqual([[{ name: 'Eve' }, { name: 'Ada' }], false]);
});

it.each([true, false])('overwrites nothing unseen (refetched: %s)', async (refetch) => {
  const { source, form, editor, type, colleague } = await setup('/1', 'version');
  type('#name', 'Mine');
  form.patchValue({ note: 'Kept' });
  await colleague({ name: 'Theirs' }, refetch);
  expect([await editor.submit(), await editor.submit()]).toEqual([false, false]);
  expect(editor.conflict()).toMatchObject({
    fields: ['name'],
    mine: { name: 'Mine' },
    theirs: { name: 'Theirs' },
  });
  editor.takeTheirs();
  expect([form.value.name, editor.conflict()]).toEqual(['Theirs', null]);
  await editor.submit();
  expect(source.rows[0]).toMatchObject({ name: 'Theirs', note: 'Kept' });
});

it('creates once, keeps later typing, and then updates', async () => {
  const { editor, type, box, create, sent, stable, page } = await setup('/new');
  expect([box('#name').value, editor.dirty()]).toEqual(['New', false]);
  const both = Promise.all([editor.submit(), editor.submit()]);
  type('#name', 'Newer');
  await both;
  await stable();
  expect([create.mock.calls.length, page.saved, box('#name').value]).toEqual([1, [3], 'Newer']);
  await editor.submit();
  expect(sent()).toEqual([{ name: 'Newer' }]);
});

it('asks before unsaved changes are left, also for another id', async () => {
  const { confirmLeave, type, go, stable } = await setup();
  const unloads = () => window.dispatchEvent(new Event('beforeunload', { cancelable: true }));
  expect(unloads()).toBe(true);
  confirmLeave.mockReturnValue(false);
  type('#name', 'Eve');
  await stable();
  expect([await go('/2'), await go('/away'), unloads()]).toEqual([false, false, false]);
  confirmLeave.mockReturnValue(true);
  expect([await go('/away'), unloads()]).toEqual([true, true]);
});

it('leaves a save that fails after it has closed to the notice', async () => {
  const { source, editor, type, go, confirmLeave } = await setup();
  let refuse!: (error: unknown) => void;
  vi.mocked(source.update).mockReturnValue(new Promise((_, reject) => (refuse = reject)));
  type('#name', 'Eve');
  const saving = editor.submit();
  await go('/away');
  refuse(invalid({ name: ['Taken.'] }));
  await saving;
  const [failure] = TestBed.inject(ADK_WRITES).failed();
  expect(failure.changes).toEqual({ name: 'Eve' });
  expect(TestBed.inject(AdkShownFailures).has(failure)).toBe(false);
  expect(confirmLeave).not.toHaveBeenCalled();
});

it.each([false, true])(
  'shows a late refusal in the reopened form (open first: %s)',
  async (early) => {
    const { type, box, reopen, stable } = await setup();
    type('#name', 'Eve');
    const editor = await reopen(early, () => Promise.reject(invalid({ name: ['Taken.'] })));
    expect([box('#name').value, box('p').textContent]).toEqual(['Eve', 'Taken.']);
    expect([editor.message(), editor.dirty()]).toEqual(['Invalid.', true]);
    editor.reset();
    await stable();
    expect([box('#name').value, TestBed.inject(ADK_WRITES).failed()]).toEqual(['Ada', []]);
  },
);

it('shows a late conflict in the reopened form', async () => {
  const { source, type, reopen, colleague } = await setup('/1', 'version');
  type('#name', 'Mine');
  await colleague({ name: 'Theirs', note: 'Called' }, false);
  const conflict = new AdkError('conflict', 'Changed.', { current: source.rows[0] });
  const editor = await reopen(false, () => Promise.reject(conflict));
  expect(editor.conflict()).toMatchObject({ fields: ['name'], theirFields: ['name', 'note'] });
  expect(await editor.keepMine()).toBe(true);
  expect(source.rows[0]).toMatchObject({ name: 'Mine', note: 'Called' });
});

it('tells what a colleague changed when nothing clashes', async () => {
  const { source, editor, type, colleague } = await setup('/1', 'version');
  await colleague({ born: null });
  type('#name', 'Mine');
  await colleague({ note: 'Called' }, false);
  expect(await editor.submit()).toBe(false);
  expect(editor.conflict()).toMatchObject({ fields: [], theirFields: ['note'] });
  expect(await editor.submit()).toBe(true);
  expect(source.rows[0]).toMatchObject({ name: 'Mine', note: 'Called' });
});

it.each(['America/Los_Angeles', 'Pacific/Auckland'])('edits dates natively in %s', async (zone) => {
  vi.stubEnv('TZ', zone);
  expect(new Date().getTimezoneOffset()).not.toBe(0);
  const { editor, type, box, colleague, sent, stable } = await setup();
  const day = (n: number) => `2025-04-0${n}`;
  const kinds: [string, string, (n: number) => unknown][] = [
    ['born', '', (n) => new Date(day(n))],
    ['born', '', (n) => new Date(2025, 3, n)],
    ['born', '', (n) => new Date(2025, 3, n).toISOString()],
    ['born', '', (n) => `${day(n)}T00:00:00+02:00`],
    ['born', '', day],
    ['met', 'T09:30', (n) => new Date(2025, 3, n, 9, 30, n === 1 ? 15 : 0)],
    ['met', 'T09:30', (n) => new Date(2025, 3, n, 9, 30).toISOString()],
    ['met', 'T09:30', (n) => `${day(n)}T09:30:00`],
  ];
  for (const [name, time, value] of kinds) {
    await colleague({ [name]: value(1) });
    expect(box(`#${name}`).value).toBe(day(1) + time);
    type(`#${name}`, '');
    type(`#${name}`, day(1) + time);
    expect(editor.dirty()).toBe(false);
    type(`#${name}`, day(2) + time);
    await editor.submit();
    await stable();
    expect([sent(), box(`#${name}`).value]).toEqual([[{ [name]: value(2) }], day(2) + time]);
  }
});

it('starts afresh for the same id on another resource', async () => {
  const key = signal('/a');
  const { source, form, editor, type, box, stable, go } = await setup('/1', undefined, key);
  type('#name', 'Eve');
  source.failNext(invalid({ name: ['Taken.'] }));
  await editor.submit();
  key.set('/b');
  await stable();
  expect([box('#name').value, editor.dirty(), editor.message()]).toEqual(['Ada', false, null]);
  expect([form.valid, form.touched, await go('/away')]).toEqual([true, false, true]);
});

@Component({
  imports: [ReactiveFormsModule, AdkRecordForm],
  template: `
    <form [formGroup]="form" adk-record-form [adkFor]="record" [adkArrayItems]="items">
      <input formControlName="name" />
    </form>
  `,
})
class Beside {
  readonly record = createAdkCollection<Row>({
    pieces: [AdkRecord],
    providers: [provideAdkSource(() => inject(SOURCE))],
  }).piece(AdkRecord);
  readonly editor = viewChild.required(AdkRecordForm);
  readonly items = { tags: () => new FormControl('', Validators.required) };
  readonly form = new FormGroup(
    { name: new FormControl(''), tags: new FormArray<FormControl>([]) },
    { updateOn: 'submit' },
  );
}

it('edits a given record, with its own array items, in a form that updates on submit', async () => {
  const source = fakeSource<Row>([{ id: 1, name: 'Ada', tags: ['a', 'b'] }]);
  TestBed.configureTestingModule({ providers: [{ provide: SOURCE, useValue: source }] });
  const fixture = TestBed.createComponent(Beside);
  const { record, form, editor } = fixture.componentInstance;
  record.id.set(1);
  await fixture.whenStable();
  expect(form.controls.tags.at(1).hasValidator(Validators.required)).toBe(true);
  const box = (fixture.nativeElement as Element).querySelector('input')!;
  box.value = 'Eve';
  for (const type of ['input', 'focusout']) box.dispatchEvent(new Event(type, { bubbles: true }));
  expect(editor().dirty()).toBe(true);
  expect(await editor().submit()).toBe(true);
  expect([source.rows, editor().dirty()]).toEqual([
    [{ id: 1, name: 'Eve', tags: ['a', 'b'] }],
    false,
  ]);
});

@Component({
  imports: [AdkRecord],
  providers: [provideAdkSource(() => fakeSource([ADA]))],
  template: `<section adk-record [adkId]="1"></section>`,
})
class SourceAbove {}

it('says that a source belongs on the same element as the record', () => {
  const fixture = TestBed.createComponent(SourceAbove);
  expect(() => fixture.detectChanges()).toThrow(/has no source.*on the same element/);
});
