import { Component, inject, InjectionToken, viewChild } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { expect, it } from 'vitest';
import { provideAdkSource, type AdkSource, type ID } from '@adk/state';
import { AdkOutbox } from '@adk/state/offline';
import { AdkRecord } from '@adk/state/record';
import { AdkRecordForm } from '@adk/state/record/forms';
import { refusal, type Item } from '../../../../tests/offline/server';
import { setup } from '../../../../tests/offline/setup';

const SOURCE = new InjectionToken<AdkSource<Item>>('source');

@Component({
  selector: 'app-fruit',
  hostDirectives: [AdkRecord, AdkOutbox],
  providers: [provideAdkSource(() => inject(SOURCE))],
  imports: [ReactiveFormsModule, AdkRecordForm],
  template: `<form [formGroup]="form" adk-record-form (adkSaved)="saved.push($event)"></form>`,
})
class Page {
  readonly record = inject<AdkRecord<Item>>(AdkRecord);
  readonly editor = viewChild.required<AdkRecordForm<Item>>(AdkRecordForm);
  readonly saved: ID[] = [];
  readonly form = new FormGroup({ name: new FormControl(''), quantity: new FormControl(1) });
}

function setupForms() {
  const world = setup({ versions: true });
  const { browser, source } = world;
  async function openForm(id: ID | null) {
    const tab = await browser.openTab({}, [{ provide: SOURCE, useValue: source }]);
    const page = tab.show(Page);
    page.record.id.set(id);
    await browser.settle();
    const save = async (changes: Partial<Item>) => {
      page.form.patchValue(changes);
      void page.editor().submit();
      await browser.settle();
    };
    return { ...page, editor: page.editor(), tab, save };
  }
  return { ...world, openForm };
}

const tooShort = () => refusal(422, { fieldErrors: { name: ['Too short.'] } });

it('ends a save that waits, and takes a second one', async () => {
  const { browser, openForm, stored } = setupForms();
  const { save, editor, record, saved } = await openForm(1);
  await browser.setOnline(false);
  await save({ quantity: 2 });
  expect([editor.saving(), editor.dirty(), record.waiting(), saved]).toEqual([
    false,
    false,
    true,
    [1],
  ]);
  await save({ quantity: 3 });
  await browser.setOnline(true);
  expect([stored()[0], record.waiting(), editor.dirty(), saved]).toEqual([
    'Apple 3',
    false,
    false,
    [1, 1],
  ]);
});

it('creates one row when a new one is saved twice offline', async () => {
  const { browser, openForm, stored } = setupForms();
  const { save, record, form, editor } = await openForm(null);
  await browser.setOnline(false);
  await save({ name: 'Fig' });
  await save({ quantity: 3 });
  await browser.setOnline(true);
  expect(stored().slice(3)).toEqual(['Fig 3']);
  expect([record.value()?.id, form.value, editor.dirty()]).toEqual([
    4,
    { name: 'Fig', quantity: 3 },
    false,
  ]);
});

it.each([
  ['an edit', 1, false],
  ['an edit, after a reload', 1, true],
  ['a new row', null, false],
  ['a new row, after a reload', null, true],
])('puts %s back with its errors if it is refused later', async (_, id, reload) => {
  const { browser, openForm, intercept, stored } = setupForms();
  let page = await openForm(id);
  await browser.setOnline(false);
  await page.save({ name: 'F' });
  intercept.push(tooShort);
  await browser.setOnline(true);
  if (reload) {
    page.tab.close();
    page = await openForm(page.saved[0]);
  }
  const { name } = page.form.controls;
  expect([name.value, name.getError('adkServer')]).toEqual(['F', 'Too short.']);
  await page.save({ name: 'Fig' });
  expect([stored().at(id ? 0 : 3), page.tab.outbox.refused()]).toEqual(['Fig 1', []]);
});

it('shows a row offline that a list has read', async () => {
  const { browser, openForm, visit } = setupForms();
  (await visit()).tab.close();
  await browser.setOnline(false);
  const { form } = await openForm(2);
  expect(form.value).toEqual({ name: 'Pear', quantity: 1 });
});
