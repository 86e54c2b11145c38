// A tooltip wrapped with aliased inputs and outputs.
//
// A wrapper gives a library's directive your names and your defaults, so that only one file knows
// the library. Inputs and outputs are aliased alike. Material's tooltip has no outputs, so the one
// here comes from `AdkHover`.
import { Component, Directive } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { MAT_TOOLTIP_DEFAULT_OPTIONS, MatTooltip } from '@angular/material/tooltip';
import { expect, it } from 'vitest';
import { AdkHover } from '@adk/state/ui/behaviors';

@Directive({
  selector: '[appHint]',
  hostDirectives: [
    { directive: MatTooltip, inputs: ['matTooltip: appHint', 'matTooltipPosition: appHintSide'] },
    { directive: AdkHover, outputs: ['adkHoverChange: appHintHover'] },
  ],
  providers: [
    {
      provide: MAT_TOOLTIP_DEFAULT_OPTIONS,
      useValue: { position: 'above', showDelay: 0, hideDelay: 0, touchendHideDelay: 1500 },
    },
  ],
})
export class Hint {}

@Component({
  imports: [Hint],
  template: `
    <button appHint="Moves it to the archive" (appHintHover)="hovers.push($event)">Archive</button>
    <button appHint="Cannot be undone" appHintSide="after">Delete</button>
  `,
})
export class Toolbar {
  readonly hovers: boolean[] = [];
}

it('answers to the new names', async () => {
  const fixture = TestBed.createComponent(Toolbar);
  await fixture.whenStable();
  const buttons = fixture.debugElement.children;
  const tooltips = buttons.map((button) => button.injector.get(MatTooltip));
  expect(tooltips.map(({ position }) => position)).toEqual(['above', 'after']);

  buttons[0].nativeElement.dispatchEvent(new PointerEvent('pointerenter'));
  expect(fixture.componentInstance.hovers).toEqual([true]);

  tooltips[0].show();
  await expect
    .poll(() => document.querySelector('.mat-mdc-tooltip')?.textContent)
    .toBe('Moves it to the archive');
});
