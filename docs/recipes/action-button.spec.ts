// A button composed of three behaviours.
//
// List the behaviours as host directives, and rename their inputs to suit your design system. The
// button works only while it is permitted and not busy.
import { Component, Directive, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it } from 'vitest';
import { AdkBusy, AdkHover, AdkPermission, provideAdkPermissions } from '@adk/state/ui/behaviors';

@Directive({
  selector: 'button[app-action]',
  hostDirectives: [
    { directive: AdkBusy, inputs: ['adkBusy: busy'] },
    { directive: AdkPermission, inputs: ['adkPermission: needs'] },
    AdkHover,
  ],
})
export class Action {}

const granted = signal<string[]>([]);

@Component({
  imports: [Action],
  providers: [provideAdkPermissions(() => granted)],
  template: `<button app-action needs="pay" [busy]="paying()" (click)="pay()">Pay</button>`,
})
export class Checkout {
  readonly paying = signal(false);
  payments = 0;

  pay(): void {
    this.paying.set(true);
    this.payments++;
  }
}

it('pays once, and only when permitted', async () => {
  const fixture = TestBed.createComponent(Checkout);
  const button: HTMLElement = fixture.nativeElement.querySelector('button');
  const click = async () => {
    await fixture.whenStable();
    button.click();
    return fixture.componentInstance.payments;
  };

  expect(await click()).toBe(0);
  granted.set(['pay']);
  expect(await click()).toBe(1);
  expect(await click()).toBe(1);

  button.dispatchEvent(new PointerEvent('pointerenter'));
  await fixture.whenStable();
  expect(button.matches('[data-hover][aria-busy=true][aria-disabled=true]')).toBe(true);
});
