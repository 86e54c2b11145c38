// Links made safe by selector.
//
// A selector can match plain HTML, so no one has to remember an attribute. In every component that
// imports this directive, a link that opens a new tab gives away neither the opener nor the
// referrer. Selectors match what the template says: a bound `[target]`, and links in `innerHTML`,
// are missed.
import { Component, Directive, HostAttributeToken, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it } from 'vitest';

@Directive({ selector: 'a[target=_blank]', host: { '[attr.rel]': 'rel' } })
export class SafeLink {
  readonly #own = inject(new HostAttributeToken('rel'), { optional: true }) ?? '';
  protected readonly rel = `${this.#own} noopener noreferrer`.trim();
}

@Component({
  imports: [SafeLink],
  template: `
    <a href="https://example.com" target="_blank" rel="help">Help</a>
    <a href="/about">About</a>
  `,
})
export class Footer {}

it('adds to the rel of links that open a new tab', async () => {
  const fixture = TestBed.createComponent(Footer);
  await fixture.whenStable();
  const links: HTMLAnchorElement[] = [...fixture.nativeElement.querySelectorAll('a')];
  expect(links.map((link) => link.rel)).toEqual(['help noopener noreferrer', '']);
});
