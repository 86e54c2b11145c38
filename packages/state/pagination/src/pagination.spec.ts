import { Component, Directive, inject, signal, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import { adkConnectorOf } from '@adk/state/collection';
import { AdkPagination, provideAdkPagination } from '@adk/state/pagination';
import { mountDirective } from '@adk/state/testing';

function setup({ total = undefined as number | null | undefined, inputs = {} } = {}) {
  const mounted = mountDirective(AdkPagination, { inputs });
  if (total !== undefined) mounted.directive.total.set(total);
  return { ...mounted, pages: mounted.directive };
}

describe('moving', () => {
  it('starts on the only page of an empty collection', () => {
    const { pages } = setup();
    expect([pages.page(), pages.limit(), pages.total(), pages.pageCount()]).toEqual([1, 10, 0, 1]);
    expect([pages.first(), pages.last()]).toEqual([true, true]);
    expect(pages.range()).toEqual({ from: 0, to: 0 });
  });

  it('keeps its total when another piece connects late', () => {
    const { pages } = setup({ total: 23 });
    adkConnectorOf(pages)!.connect({ onLoad: () => undefined });
    expect(pages.total()).toBe(23);
  });

  it('walks to the last page and refuses to go further either way', () => {
    const { pages } = setup({ total: 23 });
    expect(() => pages.previous()).toThrow('You are already on the first page');
    pages.next();
    pages.next();
    expect(pages.range()).toEqual({ from: 21, to: 23 });
    expect(() => pages.next()).toThrow('You are already on the last page');
    pages.previous();
    expect(pages.page()).toBe(2);
  });

  it('keeps a page given before any total, until a total rules it out', () => {
    const { pages } = setup({ inputs: { adkPage: 7 } });
    expect(pages.page()).toBe(7);
    pages.total.set(23);
    expect(pages.page()).toBe(3);
  });

  it('does not return to a lost page when the total grows again', () => {
    const { pages } = setup({ total: 21, inputs: { adkPage: 3 } });
    pages.total.set(20);
    pages.total.set(21);
    expect(pages.page()).toBe(2);
  });

  it('goes to the last page when asked for one past it', () => {
    const { pages } = setup({ total: 23 });
    pages.goTo(99);
    expect(pages.page()).toBe(3);
  });

  it('has no last page while the total is unknown', () => {
    const { pages } = setup({ total: null });
    pages.next();
    expect([pages.page(), pages.pageCount(), pages.last()]).toEqual([2, null, false]);
  });

  it.each([
    [3, 25, 1],
    [4, 25, 2],
    [3, 5, 5],
    [10, 100, 1],
  ])('keeps the first row of page %i in view at a size of %i', (page, limit, expected) => {
    const { pages } = setup({ total: 100 });
    pages.goTo(page);
    pages.limit.set(limit);
    expect(pages.page()).toBe(expected);
  });

  it('keeps the first row in view when the bound size changes, unless a page comes with it', () => {
    const { pages, setInputs } = setup({ total: 100, inputs: { adkPage: 4, adkLimit: 10 } });
    setInputs({ adkLimit: 5 });
    expect(pages.page()).toBe(7);
    setInputs({ adkPage: 2, adkLimit: 20 });
    expect(pages.page()).toBe(2);
  });
});

describe('bad input', () => {
  it.each([0, -1, 1.5, NaN, Infinity, '2', null])('refuses %s and changes nothing', (value) => {
    const { pages } = setup({ total: 100, inputs: { adkPage: 2 } });
    expect(() => pages.goTo(value as number)).toThrow(/AdkPagination: page is .* whole number/);
    expect(() => pages.limit.set(value as number)).toThrow(/AdkPagination: limit is/);
    expect(() => pages.limit.update(() => value as number)).toThrow(/AdkPagination: limit is/);
    expect([pages.page(), pages.limit()]).toEqual([2, 10]);
  });

  it('refuses a negative total, a bad binding and a bad default', () => {
    expect(() => setup().pages.total.set(-1)).toThrow('AdkPagination: total is -1');
    expect(() => setup({ inputs: { adkLimit: 'ten' } })).toThrow('adkLimit is "ten"');
    expect(() => provideAdkPagination({ limit: 0 })).toThrow('limit is 0');
  });
});

describe('bindings', () => {
  @Directive({
    hostDirectives: [{ directive: AdkPagination, inputs: ['adkLimit'] }],
    providers: [provideAdkPagination({ limit: 25 })],
  })
  class Domain {}

  @Component({ template: '', hostDirectives: [Domain] })
  class Screen {
    pages = inject(AdkPagination, { self: true });
  }

  it("takes a binding over the domain directive's default, and the default again for undefined", () => {
    const { componentRef, componentInstance } = TestBed.createComponent(Screen);
    expect(componentInstance.pages.limit()).toBe(25);
    componentRef.setInput('adkLimit', '50');
    expect(componentInstance.pages.limit()).toBe(50);
    componentRef.setInput('adkLimit', undefined);
    expect(componentInstance.pages.limit()).toBe(25);
  });

  @Component({
    imports: [AdkPagination],
    template: `<p adk-pagination #p="adkPagination" [(adkPage)]="page" [(adkLimit)]="limit">
      {{ p.page() }}/{{ page() }}
    </p>`,
  })
  class TwoWay {
    page = signal(1);
    limit = 10;
    pages = viewChild.required(AdkPagination);
  }

  it('keeps two-way bindings in step, also when it corrects them', async () => {
    const fixture = TestBed.createComponent(TwoWay);
    const host = fixture.componentInstance;
    await fixture.whenStable();
    host.pages().total.set(100);

    host.pages().goTo(4);
    expect(host.page()).toBe(4);
    host.pages().limit.set(20);
    expect([host.page(), host.limit]).toEqual([2, 20]);

    for (const tooFar of [99, 98]) {
      host.page.set(tooFar);
      await fixture.whenStable();
      expect(fixture.nativeElement.textContent.trim()).toBe('5/5');
    }
  });

  it('emits nothing for a bound value or a write that changes nothing', async () => {
    const emitted: number[] = [];
    const { directive, setInputs, fixture } = mountDirective(AdkPagination, {
      inputs: { adkPage: 2 },
      outputs: { adkPageChange: (page) => emitted.push(page) },
    });
    directive.total.set(100);
    setInputs({ adkPage: 3 });
    directive.goTo(3);
    directive.next();
    await fixture.whenStable();
    expect(emitted).toEqual([4]);
  });
});
