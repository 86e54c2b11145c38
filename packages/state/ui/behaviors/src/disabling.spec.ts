import { Component, createComponent, Directive, EnvironmentInjector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { fakeSource, mockDirective, mountDirective } from '@adk/state/testing';
import { AdkBusy, provideAdkPermissions } from '@adk/state/ui/behaviors';
import { page } from './page.fixture';

const press = (element: Element, key: string) =>
  element.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));

it('lets busy, permission and the app disable one button in any order', async () => {
  const flags = [signal(false), signal(false), signal(false), signal(false)];
  const [busy, denied, disabled, aria] = flags;
  const act = vi.fn();
  const { find, settle } = await page(
    `<button (click)="act()" adk-busy [adkBusy]="busy()" adk-permission adkPermission="a"
       [disabled]="disabled()" [attr.aria-disabled]="aria() || null"></button>`,
    { act, busy, disabled, aria },
    { providers: [provideAdkPermissions(() => () => !denied())] },
  );
  const button = find<HTMLButtonElement>('button');
  for (const flips of fc.sample(fc.subarray(flags), { seed: 1, numRuns: 200 })) {
    for (const flag of flips) flag.update((on) => !on);
    await settle();
    act.mockClear();
    button.click();
    expect(act).toHaveBeenCalledTimes(busy() || denied() || disabled() ? 0 : 1);
    expect(button.disabled).toBe(disabled());
    expect(button.getAttribute('aria-disabled')).toBe(busy() || denied() || aria() ? 'true' : null);
    expect(button.getAttribute('aria-busy')).toBe(busy() ? 'true' : null);
  }
});

it('stops a link, also from a child and by the middle button', async () => {
  const act = vi.fn();
  const { find } = await page('<a href="#x" adk-busy adkBusy><b (click)="act()"></b></a>', { act });
  for (const type of ['click', 'auxclick']) {
    const event = new MouseEvent(type, { bubbles: true, cancelable: true });
    expect(find('b').dispatchEvent(event)).toBe(false);
  }
  expect(act).not.toHaveBeenCalled();
});

it('stops a form from being submitted', async () => {
  const act = vi.fn(() => false);
  const { find } = await page('<form adk-busy adkBusy (submit)="act()"></form>', { act });
  find<HTMLFormElement>('form').requestSubmit();
  expect(act).not.toHaveBeenCalled();
});

it('stops the keys that operate a control, and not those that leave it', async () => {
  const { find } = await page('<p adk-busy adkBusy><button></button><input /></p>');
  const passing = (css: string) =>
    ['Enter', ' ', 'a', 'ArrowDown', 'Tab', 'Escape', 'F5'].filter((key) => press(find(css), key));
  expect(passing('button')).toEqual(['a', 'ArrowDown', 'Tab', 'Escape', 'F5']);
  expect(passing('input')).toEqual(['Tab', 'Escape', 'F5']);
});

it('blocks at once when code sets it', async () => {
  const act = vi.fn();
  const { find, piece } = await page('<button adk-busy (click)="act()"></button>', { act });
  piece(AdkBusy).busy.set(true);
  find('button').click();
  expect(act).not.toHaveBeenCalled();
});

it('follows the nearest loader unless it is bound', async () => {
  @Directive({ selector: '[app-source]', providers: [provideAdkSource(() => fakeSource([]))] })
  class Source {}
  const { fixture, piece, settle } = await page(
    '<p app-source adk-list adk-loader><a adk-busy></a><b adk-busy [adkBusy]="false"></b></p>',
    {},
    { imports: [AdkList, AdkLoader, Source] },
  );
  const busy = () => [...document.querySelectorAll('[aria-busy]')].map((each) => each.localName);
  void piece(AdkLoader).load();
  fixture.detectChanges();
  expect(busy()).toEqual(['a']);
  await settle();
  expect(busy()).toEqual([]);
});

it('does not disable once a test has replaced it', () => {
  const { fixture } = mountDirective(AdkBusy, {
    inputs: { adkBusy: true },
    mocks: [mockDirective(AdkBusy, {})],
  });
  expect(fixture.nativeElement.querySelector('[aria-disabled], [aria-busy]')).toBeNull();
});

it('enables an element that a server rendered as busy', () => {
  @Component({ template: '', hostDirectives: [AdkBusy] })
  class Save {}
  const hostElement = document.createElement('button');
  hostElement.setAttribute('aria-disabled', 'true');
  hostElement.setAttribute('data-blocked', '');
  const environmentInjector = TestBed.inject(EnvironmentInjector);
  const ref = createComponent(Save, { hostElement, environmentInjector });
  ref.changeDetectorRef.detectChanges();
  expect(hostElement.matches('[aria-disabled], [data-blocked]')).toBe(false);
  ref.destroy();
});
