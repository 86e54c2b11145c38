import { signal } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';
import { describe, expect, it } from 'vitest';
import { AdkAutofocus, AdkFocusInvalid } from '@adk/state/ui/behaviors';
import { page } from './page.fixture';

const focused = () => document.activeElement?.id;

describe('AdkAutofocus', () => {
  it('focuses each time that its host is shown, and not in between', async () => {
    const hidden = signal(false);
    const text = signal('');
    const { find, settle } = await page(
      '<p [hidden]="hidden()"><input id="a" adk-autofocus /></p><input id="b" />{{ text() }}',
      { hidden, text },
    );
    expect(focused()).toBe('a');
    find('#b').focus();
    text.set('rendered');
    await settle();
    expect(focused()).toBe('b');
    hidden.set(true);
    await settle();
    hidden.set(false);
    await settle();
    expect(focused()).toBe('a');
  });

  it('waits until it is enabled, and finds a control in a wrapper', async () => {
    const { piece, settle } = await page(
      '<p adk-autofocus adkAutofocus="false"><input disabled /><input id="a" /></p>',
    );
    expect(focused()).toBe('');
    piece(AdkAutofocus).enabled.set(true);
    await settle();
    expect(focused()).toBe('a');
  });
});

describe('AdkFocusInvalid', () => {
  it.each([
    ['<input /><input id="a" required /><input required />', 'a'],
    ['<input aria-invalid="false" /><input id="a" aria-invalid="true" /><input required />', 'a'],
    ['<p class="ng-invalid"><input /><input id="a" class="ng-invalid" /></p>', 'a'],
    ['<p class="ng-invalid"><input id="a" /><input /></p>', 'a'],
    ['<input disabled aria-invalid="true" /><input id="a" required />', 'a'],
    ['<input id="a" />', ''],
  ])('in %s focuses "%s"', async (fields, id) => {
    const { find, settle } = await page(
      `<form adk-focus-invalid novalidate (submit)="(false)">${fields}</form>`,
    );
    find<HTMLFormElement>('form').requestSubmit();
    await settle();
    expect(focused()).toBe(id);
  });

  it.each([
    ['', 'a'],
    ['saved', ''],
  ])('with the value "%s" in a reactive form that resets, focuses "%s"', async (value, id) => {
    const form = new FormGroup({ name: new FormControl(value, Validators.required) });
    const { find, settle } = await page(
      `<form adk-focus-invalid [formGroup]="form" (ngSubmit)="form.valid && form.reset()">
         <input id="a" formControlName="name" />
       </form>`,
      { form },
      { imports: [ReactiveFormsModule] },
    );
    find<HTMLFormElement>('form').requestSubmit();
    await settle();
    expect([form.valid, focused()]).toEqual([false, id]);
  });

  it('focuses an error that arrives later when asked to', async () => {
    const refused = signal(false);
    const { piece, settle } = await page(
      '<form adk-focus-invalid><input id="a" [attr.aria-invalid]="refused()" /></form>',
      { refused },
    );
    refused.set(true);
    piece(AdkFocusInvalid).focus();
    await settle();
    expect(focused()).toBe('a');
  });
});

describe('AdkKeepClick', () => {
  async function pressed(css: string) {
    const log: string[] = [];
    const { find } = await page(
      `<form adk-keep-click>
        <input id="a" (blur)="log.push('blur')" />
        <label><input id="b" /></label>
        <button id="cancel" type="button" (click)="log.push('click')"><b>Cancel</b></button>
      </form>`,
      { log },
    );
    find('#a').focus();
    const press = new MouseEvent('mousedown', { bubbles: true, cancelable: true });
    if (find(css).dispatchEvent(press)) find(css).closest<HTMLElement>('[id]')!.focus();
    return { log, find };
  }

  it('blurs a field only once a click on a button has landed, ahead of its listeners', async () => {
    const { log, find } = await pressed('b');
    expect(log).toEqual([]);
    find('b').click();
    expect([log, focused()]).toEqual([['blur', 'click'], 'cancel']);
  });

  it('leaves a press on another field alone', async () => {
    const { log } = await pressed('#b');
    expect([log, focused()]).toEqual([['blur'], 'b']);
  });
});
