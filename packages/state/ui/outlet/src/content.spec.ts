import { AdkOutlet } from '@adk/state/ui/outlet';
import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import { setup } from './outlet.fixture';

@Component({
  selector: 'app-panel',
  template: `[<ng-content select="header" />|<ng-content />]`,
})
class Panel {}

@Component({
  imports: [AdkOutlet],
  template: `
    @for (row of rows(); track row) {
      <ng-container *adkOutlet="panel; content: { header: head, '*': body, footer: head }" />
      <ng-template #head>{{ row }}</ng-template>
      <ng-template #body>
        @if (open()) {
          <b>{{ word() }}</b>
        }
      </ng-template>
    }
    <ng-container *adkOutlet="last(); content: plain" />
    <ng-template #plain>{{ word() }}</ng-template>
  `,
})
class Page {
  panel = Panel;
  last = signal<typeof Panel | null>(null);
  rows = signal(['a']);
  open = signal(true);
  word = signal('x');
}

async function setupPage() {
  const fixture = TestBed.createComponent(Page);
  const shown = async () => {
    await fixture.whenStable();
    return [...fixture.nativeElement.children].map((child) => child.textContent);
  };
  expect(await shown()).toEqual(['[a|x]']);
  return { page: fixture.componentInstance, shown };
}

describe('projected content', () => {
  it('stays live, control flow included', async () => {
    const { page, shown } = await setupPage();
    page.open.set(false);
    expect(await shown()).toEqual(['[a|]']);
    page.open.set(true);
    page.word.set('y');
    expect(await shown()).toEqual(['[a|y]']);
  });

  it('stays inside its component as rows come, move and go', async () => {
    const { page, shown } = await setupPage();
    for (const rows of [['b', 'a', 'c'], ['c', 'b', 'a'], ['d', 'a', 'c'], []]) {
      page.rows.set(rows);
      expect(await shown()).toEqual(rows.map((row) => `[${row}|x]`));
    }
  });

  it('puts a lone template in the plain slot, and removes it with the component', async () => {
    const { page, shown } = await setupPage();
    page.last.set(Panel);
    expect(await shown()).toEqual(['[a|x]', '[|x]']);
    page.last.set(null);
    expect(await shown()).toEqual(['[a|x]']);
  });

  it('takes nodes, and re-creates only for other nodes', () => {
    const node = document.createTextNode('one');
    const { set, text, events } = setup({ type: Panel, content: [[node]] });
    set({ content: [[node]] });
    expect([text(), events.length]).toEqual(['[one|]', 1]);
    set({ content: [[], [node]] });
    expect(text()).toBe('[|one]');
  });

  it('refuses text', () => {
    expect(() => setup({ type: Panel, content: 'text' as never })).toThrow(/content is "text"/);
  });
});
