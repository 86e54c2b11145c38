import { Component, inject, InjectionToken, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';
import { expect, it } from 'vitest';
import { AdkError, provideAdkSource, type AdkSource } from '@adk/state';
import { AdkRecord } from '@adk/state/record';
import { AdkRecordForm } from '@adk/state/record/forms';
import { fakeSource } from '@adk/state/testing';
import { AdkFieldError, AdkFormNotice, type AdkFormField } from '@adk/state/ui/form';
import { orders, render, type Order } from '../../../../../tests/screens';

const SOURCE = new InjectionToken<AdkSource<Order>>('source');

@Component({
  imports: [AdkFieldError, AdkFormNotice, AdkRecordForm, ReactiveFormsModule],
  hostDirectives: [AdkRecord],
  providers: [provideAdkSource(() => inject(SOURCE))],
  template: `
    <form adk-record-form [formGroup]="form">
      <adk-field-error adkName="title" adkMessage="Enter a title." />
      <adk-form-notice [adkFields]="fields" />
    </form>
  `,
})
class Page {
  readonly editor = viewChild.required(AdkRecordForm);
  readonly form = new FormGroup({
    title: new FormControl('', Validators.required),
    total: new FormControl(0),
  });
  readonly fields: AdkFormField<Order>[] = [
    { key: 'total', header: 'Total', format: ({ total }) => `$${total}` },
  ];

  constructor() {
    inject(AdkRecord).id.set(1);
  }
}

async function setup() {
  const source = fakeSource(orders(1), { version: 'version' });
  TestBed.configureTestingModule({ providers: [{ provide: SOURCE, useValue: source }] });
  const { componentInstance: page, nativeElement } = TestBed.createComponent(Page);
  await render();
  const all = (css: string) => [
    ...(nativeElement as HTMLElement).querySelectorAll<HTMLElement>(css),
  ];
  return {
    source,
    form: page.form,
    texts: (css: string) => all(css).map((each) => each.textContent.trim()),
    async save(values: Partial<Order>) {
      page.form.patchValue(values);
      await page.editor().submit();
      await render();
    },
    async press(text: string) {
      all('button')
        .find((each) => each.textContent.includes(text))!
        .click();
      await render();
    },
  };
}

it.each([
  ['Keep mine', 5],
  ['Take theirs', 7],
])('shows both versions of what clashes, and settles it by "%s"', async (choice, total) => {
  const { source, form, save, texts, press } = await setup();
  await source.update(1, { title: '<b>theirs</b>', total: 7 });
  await save({ title: 'mine', total: 5 });
  expect(texts('[scope=row], td')).toEqual(['title', 'mine', '<b>theirs</b>', 'Total', '$5', '$7']);
  await press(choice);
  expect([source.rows[0].total, form.value.total, texts('table')]).toEqual([total, total, []]);
});

it('names what the other person changed if nothing clashes', async () => {
  const { source, save, texts } = await setup();
  await source.update(1, { total: 7 });
  await save({ title: 'mine' });
  expect(texts('adk-form-notice')).toEqual([
    'Someone else has changed Total. Save again to keep both changes.',
  ]);
});

it("shows a control's error once it is touched, and the server's words until it is edited", async () => {
  const { source, form, save, texts } = await setup();
  form.patchValue({ title: '' });
  await render();
  expect(texts('adk-field-error')).toEqual(['']);
  await save({});
  expect(texts('adk-field-error')).toEqual(['Enter a title.']);

  source.failNext(new AdkError('http', 'No.', { status: 422, fieldErrors: { title: ['Taken.'] } }));
  await save({ title: 'Desk' });
  expect(texts('adk-field-error, adk-form-notice')).toEqual(['Taken.', 'No.']);
  form.patchValue({ title: 'Oak desk' });
  await render();
  expect(texts('adk-field-error')).toEqual(['']);
});

it('names what it lacks outside a form', () => {
  expect(() => TestBed.createComponent(AdkFormNotice)).toThrow('there is no AdkRecordForm');
  const fixture = TestBed.createComponent(AdkFieldError);
  fixture.componentRef.setInput('adkName', 'title');
  expect(() => fixture.detectChanges()).toThrow('AdkFieldError: adkName');
});
