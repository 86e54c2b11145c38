import { AdkTree, provideAdkComponents } from '@adk/state/ui/outlet';
import { AdkTreeForm } from '@adk/state/ui/outlet/forms';
import { Component, signal, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  DefaultValueAccessor,
  FormControl,
  FormGroup,
  NG_VALUE_ACCESSOR,
  Validators,
} from '@angular/forms';
import { expect, it } from 'vitest';

@Component({
  selector: 'input[app-field]',
  template: '',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: Field, multi: true }],
})
class Field extends DefaultValueAccessor {}

@Component({ selector: 'app-plain', template: '' })
class Plain {}

@Component({
  imports: [AdkTree, AdkTreeForm],
  providers: [provideAdkComponents({ components: { field: Field, plain: Plain } })],
  template: `<p>{{ form.valid }}</p>
    <ng-container [adkTree]="json" [adkTreeModel]="{ on: on() }" [adkTreeForm]="form" />`,
})
class Host {
  json: unknown;
  form: FormGroup = new FormGroup({});
  on = signal(true);
  tree = viewChild.required(AdkTree);
}

async function setup(control: object, controls = {}, component = 'field') {
  const fixture = TestBed.createComponent(Host);
  const host = fixture.componentInstance;
  host.json = { component, if: 'on', control: { name: 'a', ...control } };
  host.form = new FormGroup(controls);
  await fixture.whenStable();
  const page: HTMLElement = fixture.nativeElement;
  const field = () => page.querySelector('input')!;
  const type = (text: string) => {
    field().value = text;
    field().dispatchEvent(new Event('input'));
  };
  const show = (on: boolean) => (host.on.set(on), fixture.whenStable());
  return { form: host.form, error: host.tree().error, page, field, type, show, fixture };
}

it('carries value, touched and disabled both ways', async () => {
  const { form, field, type, fixture } = await setup({ value: 'first' });
  expect(field().value).toBe('first');
  type('typed');
  field().dispatchEvent(new Event('blur'));
  expect([form.value, form.touched]).toEqual([{ a: 'typed' }, true]);
  form.reset({ a: 'set' });
  form.disable();
  await fixture.whenStable();
  expect([field().value, field().disabled]).toEqual(['set', true]);
  expect(field().classList).toContain('ng-untouched');
});

it.each([
  ['required', true, '', 'x'],
  ['min', 0, '-1', '0'],
  ['max', 0, '1', '0'],
  ['minlength', 2, 'x', 'xy'],
  ['maxlength', 1, 'xy', 'x'],
  ['pattern', 'a|b', 'ab', 'b'],
  ['pattern', '[^@]+@[^@]+\\.\\w+', `${'a'.repeat(500)}@b.c`, 'a@b.c'],
  ['email', true, 'x', 'x@example.com'],
])('validates %s %s', async (rule, setting, bad, good) => {
  const { form, type } = await setup({ [rule]: setting });
  type(bad);
  expect(Object.keys(form.controls['a'].errors!)).toEqual([rule]);
  type(good);
  expect(form.valid).toBe(true);
});

it('leaves a hidden node out of the form, and keeps what was typed', async () => {
  const { form, page, field, type, show } = await setup({ required: true, minlength: 5 });
  expect(page.textContent).toBe('false');
  type('ab');
  await show(false);
  expect([page.textContent, form.value]).toEqual(['true', {}]);
  await show(true);
  expect([page.textContent, field().value]).toEqual(['false', 'ab']);
});

it("leaves the app's own control as it was found", async () => {
  const a = new FormControl('ab', Validators.required);
  const { form, field, show } = await setup(
    { required: true, minlength: 5, disabled: true },
    { a },
  );
  expect([field().value, field().disabled]).toEqual(['ab', true]);
  await show(false);
  expect(form.controls['a']).toBe(a);
  expect([a.status, a.hasValidator(Validators.required)]).toEqual(['VALID', true]);
});

it.each(['(', 'a)|(b', '(a+)+', '(a|a)*', '((a*))*', '(a)\\1', '.*.*.*.*.*x', 'a?'.repeat(40)])(
  'refuses the pattern %s',
  async (pattern) => {
    const { error, field } = await setup({ pattern });
    expect(error()?.message).toContain('$.control: the pattern');
    expect(field()).toBeNull();
  },
);

it('refuses a component that is no value accessor, and leaves the form empty', async () => {
  const { error, form } = await setup({}, {}, 'plain');
  expect(error()?.message).toContain('ControlValueAccessor');
  expect(form.controls).toEqual({});
});
