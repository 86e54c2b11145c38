import { AdkTree, provideAdkComponents } from '@adk/state/ui/outlet';
import {
  Component,
  Directive,
  inject,
  input,
  model,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it, vi } from 'vitest';

@Directive()
class Tone {
  tone = input('');
}

@Component({
  selector: 'app-card',
  template: `<header><ng-content select="[title]" /></header>
    @if (open()) {
      <ng-content />
    }`,
})
class Card {
  open = input(true);
}

@Component({ selector: 'app-count', template: '{{ value() }}', host: { '(click)': 'press()' } })
class Count {
  value = model(0);
  url = input<string>();
  pressed = output<unknown>();
  card = inject(Card, { optional: true });
  tone = inject(Tone, { optional: true });
  press() {
    this.value.update((value) => value + 1);
    this.pressed.emit([this.card?.open(), this.tone?.tone()]);
  }
}

@Component({
  imports: [AdkTree],
  providers: [
    provideAdkComponents({
      components: {
        card: Card,
        count: Count,
        lazy: async () => Count,
        lost: () => Promise.reject(new Error('offline')),
      },
      directives: { tone: Tone },
    }),
  ],
  template: `<ng-container
      [adkTree]="json()"
      [(adkTreeModel)]="data"
      [adkTreeHandlers]="{ save }"
      [adkTreeErrorTemplate]="bad"
      (adkTreeError)="failed($event)"
    /><ng-template #bad let-error>{{ error.path }}</ng-template>`,
})
class Host {
  json = signal<unknown>(null);
  data = signal<Record<string, unknown>>({});
  save = vi.fn();
  failed = vi.fn();
  tree = viewChild.required(AdkTree);
}

async function setup(json: unknown, data = {}) {
  const fixture = TestBed.createComponent(Host);
  const host = fixture.componentInstance;
  const page: HTMLElement = fixture.nativeElement;
  const set = (data: Record<string, unknown>) => (host.data.set(data), fixture.whenStable());
  host.json.set(json);
  await set(data);
  return { fixture, host, page, set, count: () => page.querySelector<HTMLElement>('app-count')! };
}

const card = (...children: unknown[]) => ({ component: 'card', children });
const count = (rest: object) => ({ component: 'count', ...rest });

it('projects children into slots, with markup as text', async () => {
  const { page } = await setup(card('<b>x</b>', { text: { path: 'a' }, slot: '[title]' }), {
    a: '<i>',
  });
  expect(page.querySelector('header')!.textContent).toBe('<i>');
  expect(page.textContent).toBe('<i><b>x</b>');
});

it('follows a slot that its component shows and hides', async () => {
  const { page, set } = await setup({
    ...card('a', { text: 'b', if: 'b' }),
    bind: { open: 'open' },
  });
  expect(page.textContent).toBe('');
  await set({ b: true });
  await set({ b: true, open: true });
  expect(page.textContent).toBe('ab');
});

it('writes a copy of the model that shares untouched branches', async () => {
  const data = { rows: [{ n: 1 }, { n: 5 }] };
  const { host, count: element } = await setup(count({ models: { value: 'rows.0.n' } }), data);
  element().click();
  expect(host.data()).toEqual({ rows: [{ n: 2 }, { n: 5 }] });
  expect((host.data() as typeof data).rows[1]).toBe(data.rows[1]);
  expect(data.rows[0].n).toBe(1);
});

it("calls a handler, from a child that injects its parent's component and directive", async () => {
  const { host, count: element } = await setup({
    ...card(count({ outputs: { pressed: 'save' } })),
    directives: [{ directive: 'tone', inputs: { tone: 'calm' } }],
  });
  element().click();
  expect(host.save).toHaveBeenCalledExactlyOnceWith([true, 'calm']);
});

it('keeps instances and order through conditions, new values and an equal tree', async () => {
  const json = card({ ...card('a'), if: 'on' }, count({ bind: { value: 'n' } }), {
    text: 'z',
    unless: 'on',
  });
  const { host, page, set, count: element } = await setup(json, { n: 1 });
  const first = element();
  expect(page.textContent).toBe('1z');
  host.json.set({ children: structuredClone(json.children), component: 'card' });
  await set({ n: 2, on: true });
  expect(page.textContent).toBe('a2');
  await set({ n: 3 });
  expect(page.textContent).toBe('3z');
  expect(element()).toBe(first);
});

it('waits for a lazy component', async () => {
  const { page } = await setup(card({ component: 'lazy', inputs: { value: 7 } }));
  expect(page.textContent).toBe('7');
});

it('withholds a script URL that arrives through a path, while it lasts', async () => {
  const {
    host,
    set,
    count: element,
  } = await setup(count({ attributes: { href: { path: 'to' } } }), { to: '/a' });
  await set({ to: ' Java\tScript:x' });
  expect([element().getAttribute('href'), host.tree().error()?.path]).toEqual([
    null,
    '$.attributes.href',
  ]);
  await set({ to: '/b' });
  expect([element().getAttribute('href'), host.tree().error()]).toEqual(['/b', null]);
});

const cycle = card();
cycle.children.push(cycle);
const nested = (depth: number): object => (depth ? card(nested(depth - 1)) : card());

it.each<[string, unknown]>([
  ['Known components: card, count', { component: 'toString', if: 'hidden' }],
  ['Known directives: tone', count({ directives: ['x'] })],
  ['Known inputs: value, url', count({ inputs: { x: 1 } })],
  ['Known outputs:', count({ outputs: { x: 'save' } })],
  ['Known handlers: save', count({ outputs: { pressed: 'toString' } })],
  ['Known slots: [title], *', card({ text: 'a', slot: 'x' })],
  ['Known keys:', count({ input: {} })],
  ['"x"', count({ directives: [{ directive: 'tone', inputs: { x: 1 } }] })],
  ['run code', count({ attributes: { ONclick: 'x' } })],
  ['run code', count({ attributes: { srcdoc: { path: 'x' } } })],
  ['run code', count({ inputs: { url: '\u0001JAVA\nscript:x' } })],
  ['prototype', count({ models: { value: 'a.__proto__.b' } })],
  ['prototype', count({ inputs: JSON.parse('{"value":{"__proto__":1}}') })],
  ['AdkTreeForm', count({ control: { name: 'a' } })],
  ['offline', { component: 'lost' }],
  ['holds itself', cycle],
  ['50 nodes deep', nested(49)],
  ['5000 nodes', card(...Array(5000).fill('x'))],
])('shows only the error for a bad node: %s', async (message, node) => {
  const { host, page } = await setup(card('fine', node));
  const error = host.tree().error()!;
  expect(error.message).toContain(message);
  expect(error.path).toMatch(/^\$\.children\[1\]/);
  expect(page.textContent).toBe(error.path);
  expect(host.failed).toHaveBeenCalledExactlyOnceWith(error);
});

it('renders a tree at the depth limit', async () => {
  const { page } = await setup(nested(49));
  expect(page.querySelectorAll('app-card')).toHaveLength(50);
});
