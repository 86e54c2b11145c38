import { AdkTree, provideAdkComponents } from '@adk/state/ui/outlet';
import { AdkTreeForm } from '@adk/state/ui/outlet/forms';
import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  DefaultValueAccessor,
  FormControl,
  FormGroup,
  NG_VALUE_ACCESSOR,
  ReactiveFormsModule,
} from '@angular/forms';
import { expect, it, vi } from 'vitest';

@Component({
  selector: 'input[app-field]',
  template: '',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: Field, multi: true }],
})
class Field extends DefaultValueAccessor {}

@Component({
  imports: [AdkTree, AdkTreeForm, ReactiveFormsModule],
  providers: [provideAdkComponents({ components: { field: Field } })],
  template: `<form [formGroup]="form">
    <ng-container [adkTree]="json" [adkTreeModel]="{ on: on() }" [adkTreeForm]="form" />
  </form>`,
})
class Host {
  json: unknown;
  form: FormGroup = new FormGroup({});
  on = signal(false);
}

/** A form with 200 hidden controls. `show` resolves to the number of validations that it caused. */
async function setup(control: (index: number) => object) {
  const fixture = TestBed.createComponent(Host);
  const host = fixture.componentInstance;
  host.json = Array.from({ length: 200 }, (_, index) => ({
    component: 'field',
    if: 'on',
    control: control(index),
  }));
  await fixture.whenStable();
  const ofGroup = vi.spyOn(host.form, 'updateValueAndValidity');
  const ofControls = vi.spyOn(FormControl.prototype, 'updateValueAndValidity');
  async function show(on: boolean) {
    vi.clearAllMocks();
    host.on.set(on);
    await fixture.whenStable();
    return { group: ofGroup.mock.calls.length, controls: ofControls.mock.calls.length };
  }
  return { form: host.form, show };
}

it('updates the group once for all controls that join or leave', async () => {
  const { form, show } = await setup((index) => ({
    name: `c${index}`,
    required: true,
    disabled: index % 2 === 0,
  }));
  // The second update is that of `[formGroup]`.
  expect((await show(true)).group).toBe(2);
  expect([Object.keys(form.value).length, form.status]).toEqual([100, 'INVALID']);
  expect((await show(false)).group).toBe(2);
  expect([form.value, form.status]).toEqual([{}, 'VALID']);
});

it('emits one value with all the controls', async () => {
  const { form, show } = await setup((index) => ({ name: `c${index}`, value: index }));
  const sizes: number[] = [];
  form.valueChanges.subscribe((value) => sizes.push(Object.keys(value).length));
  await show(true);
  expect(sizes).toEqual([200]);
});

it('validates a control that many nodes share only a few times', async () => {
  const { form, show } = await setup((index) => ({ name: 'a', value: 150, min: index }));
  expect((await show(true)).controls).toBeLessThan(5);
  expect(form.controls['a'].errors).toEqual({ min: { min: 199, actual: 150 } });
});
