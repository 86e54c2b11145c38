import {
  adkBind,
  AdkOutlet,
  adkValue,
  provideAdkComponents,
  type AdkAttachment,
} from '@adk/state/ui/outlet';
import {
  ChangeDetectionStrategy,
  Component,
  Directive,
  inject,
  InjectionToken,
  Injector,
  input,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { By } from '@angular/platform-browser';
import { describe, expect, it, vi } from 'vitest';
import { Badge, Card, setup, Tip } from './outlet.fixture';

describe('the choice', () => {
  it('renders a class with no wrapper, and nothing for null', () => {
    const { page, set, instance } = setup({ type: Card });
    expect([...page.children].map((child) => child.localName)).toEqual(['app-card']);
    set({ type: null });
    expect([page.children.length, instance()]).toEqual([0, null]);
  });

  it('emits activate and deactivate in order, also when the outlet is destroyed', () => {
    const { set, events, instance, fixture } = setup({ type: Card });
    const card = instance();
    set({ type: Badge });
    const badge = instance();
    fixture.destroy();
    expect(events).toEqual([
      ['activate', card],
      ['deactivate', card],
      ['activate', badge],
      ['deactivate', badge],
    ]);
  });

  it('lets a cell be the td itself, with its required input set on activation', async () => {
    @Component({ selector: 'td[appCell]', template: '{{ value() }}' })
    class Cell {
      readonly value = input.required<number>();
    }
    @Component({
      imports: [AdkOutlet],
      template: `<table>
        <tr>
          <ng-container
            [adkOutlet]="cell"
            [adkOutletInputs]="{ value: 7 }"
            (adkOutletActivate)="seen = $any($event).value()"
          />
          <ng-container *adkOutlet="cell; inputs: { value: 8 }" />
        </tr>
      </table>`,
    })
    class Table {
      cell = Cell;
      seen = 0;
    }
    const fixture = TestBed.createComponent(Table);
    await fixture.whenStable();
    const cells = [...fixture.nativeElement.querySelector('tr').children];
    expect(cells.map((cell) => cell.localName + cell.textContent)).toEqual(['td7', 'td8']);
    expect(fixture.componentInstance.seen).toBe(7);
  });

  it('layers registries, and the nearest wins', () => {
    const { set, text } = setup({ type: 'a' }, [
      provideAdkComponents({ components: { a: Card } }),
      provideAdkComponents({ components: { b: Card } }),
    ]);
    expect(text()).toBe('untitled');
    const providers = [provideAdkComponents({ components: { a: Badge } })];
    set({ injector: Injector.create({ providers, parent: TestBed.inject(Injector) }) });
    expect(text()).toBe('badge');
    set({ type: 'b' });
    expect(text()).toBe('untitled');
  });

  it.each(['crad', 'constructor', '__proto__'])('lists the known names for %s', (type) => {
    const { set, page } = setup({ type: 'card' }, [
      provideAdkComponents({ components: { card: Card, badge: Badge } }),
    ]);
    expect(() => set({ type })).toThrow(/Known components: card, badge\./);
    expect(page.children.length).toBe(0);
  });

  it.each([Tip, 5, {}])('refuses %o, which is no component', (type) => {
    expect(() => setup({ type: type as never })).toThrow(
      /AdkOutlet: the component is .*@Component/,
    );
  });

  it('gives the component a custom injector', () => {
    const NAME = new InjectionToken<string>('name');
    @Component({ template: '{{ name }}' })
    class Greeting {
      name = inject(NAME);
    }
    const injector = Injector.create({ providers: [{ provide: NAME, useValue: 'custom' }] });
    expect(setup({ type: Greeting, injector }).text()).toBe('custom');
  });
});

describe('bindings', () => {
  it('applies aliases and transforms, and reports only what changed to ngOnChanges', () => {
    const { instance, set } = setup({ type: Card, inputs: { cardSize: '3', note: 'a' } });
    set({ inputs: { note: 'b', cardSize: '3' } });
    expect(instance().size()).toBe(3);
    expect(instance().changes).toEqual([
      {
        size: expect.objectContaining({ currentValue: 3, firstChange: true }),
        note: expect.objectContaining({ currentValue: 'a' }),
      },
      { note: expect.objectContaining({ previousValue: 'a', currentValue: 'b' }) },
    ]);
  });

  it('follows a signal into an OnPush component', async () => {
    @Component({ template: '{{ n() }}', changeDetection: ChangeDetectionStrategy.OnPush })
    class Count {
      readonly n = input(0);
    }
    const n = signal(1);
    const { fixture, text } = setup({ type: Count, inputs: { n } });
    n.set(2);
    await fixture.whenStable();
    expect(text()).toBe('2');
  });

  it('passes a function, and a signal in adkValue, as they are', () => {
    const format = () => 'text';
    const { instance, set } = setup({ type: Card, inputs: { data: format } });
    expect(instance().data()).toBe(format);
    const state = signal(1);
    set({ inputs: { data: adkValue(state) } });
    expect(instance().data()).toBe(state);
  });

  it('calls the newest handler of an output', () => {
    const [first, second] = [vi.fn(), vi.fn()];
    const { instance, set } = setup({ type: Card, outputs: { cardSaved: first } });
    const card = instance();
    card.saved.emit('a');
    set({ outputs: { cardSaved: second } });
    card.saved.emit('b');
    expect([first.mock.calls, second.mock.calls]).toEqual([[['a']], [['b']]]);
  });

  it('binds models and input-output pairs both ways, to the newest signal', async () => {
    const [amount, other, note] = [signal(1), signal(50), signal('a')];
    const { instance, set, fixture } = setup({ type: Card, models: { amount, note } });
    const card = instance();
    card.count.set(2);
    card.noteChange.emit('b');
    expect([amount(), note()]).toEqual([2, 'b']);
    amount.set(3);
    await fixture.whenStable();
    expect(card.count()).toBe(3);
    set({ models: { amount: other, note } });
    card.count.update((count) => count + 1);
    expect([amount(), other()]).toEqual([3, 51]);
  });

  it('keeps the instance and focus under literals that are new at every check', async () => {
    @Component({
      imports: [AdkOutlet],
      template: `{{ title() }}
        <ng-container
          #outlet="adkOutlet"
          [adkOutlet]="bound()"
          [adkOutletInputs]="{ title: title() }"
          [adkOutletContext]="context()"
          [adkOutletContent]="content()"
        />`,
    })
    class Page {
      title = signal('a');
      checks = 0;
      context = () => ({ note: 'n' });
      content = () => [[]];
      bound() {
        this.checks++;
        return adkBind(Card, {
          inputs: { data: {} },
          outputs: { saved: () => undefined },
          directives: [{ type: Tip, inputs: { title: signal('tip') } }],
          attributes: { lang: signal('en') },
          classes: ['wide'],
        });
      }
    }
    const fixture = TestBed.createComponent(Page);
    await fixture.whenStable();
    const field = fixture.nativeElement.querySelector('input');
    field.focus();
    fixture.componentInstance.title.set('b');
    await fixture.whenStable();
    expect(fixture.nativeElement.querySelector('app-card').textContent).toBe('b');
    expect(document.activeElement).toBe(field);
    // Two renders, each of which development mode repeats.
    expect(fixture.componentInstance.checks).toBeLessThanOrEqual(6);
  });

  it('re-creates when a name comes or goes, so that the default returns', () => {
    const { set, text, events } = setup({ type: Card });
    set({ inputs: { title: 'given' } });
    expect(text()).toBe('given');
    set({ inputs: {} });
    expect([text(), events.length]).toEqual(['untitled', 5]);
  });

  it('gives each component its own part of a context, under explicit inputs', () => {
    const context = { title: 'T', label: signal('L'), cardSize: '2', other: 1 };
    const { set, text, instance } = setup({ type: Card, context, inputs: { cardSize: 5 } });
    const card = instance();
    expect([text(), card.size()]).toEqual(['T', 5]);
    set({ context: { ...context, title: 'U', more: 1 } });
    expect(card.title()).toBe('U');
    set({ type: Badge, inputs: undefined });
    expect(text()).toBe('badge L');
  });

  it('maps the property names of adkBind to aliases', () => {
    const [count, saved, countChange] = [signal(4), vi.fn(), vi.fn()];
    const card = setup({
      type: adkBind(Card, {
        inputs: { size: '2' },
        models: { count },
        outputs: { saved, countChange },
      }),
    }).instance();
    card.saved.emit('x');
    card.count.update((value) => value + card.size());
    expect([count(), saved.mock.calls, countChange.mock.calls]).toEqual([6, [['x']], [[6]]]);
  });

  it('binds an input that a nested host directive exposes', () => {
    @Directive({ hostDirectives: [{ directive: Tip, inputs: ['title: tip'] }] })
    class Domain {}
    @Component({ template: '', hostDirectives: [Domain] })
    class Outer {}
    expect(setup({ type: Outer, inputs: { tip: 'hi' } }).element().dataset['tip']).toBe('hi');
  });

  it.each([
    [{ inputs: { lable: 1 } }, /no input "lable"\. Known inputs: label,/],
    [{ outputs: { gone: vi.fn() } }, /no output "gone"\. Known outputs: none,/],
    [{ outputs: { gone: 'text' } }, /handler of gone is "text"/],
    [{ models: { label: 5 } }, /model label is 5\. Use a writable signal/],
    [{ models: { label: signal('') }, inputs: { label: '' } }, /both inputs and models/],
  ])('explains the mistake in %o, and recovers', (given, message) => {
    const { set, page, text } = setup({});
    expect(() => set({ type: Badge, ...(given as object) })).toThrow(message);
    expect(page.children.length).toBe(0);
    set({ inputs: { label: 'ok' }, outputs: {}, models: {} });
    expect(text()).toBe('badge ok');
  });
});

describe('attached directives', () => {
  it('keeps their bindings apart from those of the component, and updates them in place', () => {
    const [open, shown] = [signal(false), vi.fn()];
    const tip = (title: string) => [
      { type: 'tip', inputs: { title }, outputs: { shown }, models: { open } },
    ];
    const { set, text, element, fixture } = setup(
      { type: Card, inputs: { title: 'card' }, directives: tip('one') },
      [provideAdkComponents({ directives: { tip: Tip } })],
    );
    const directive = fixture.debugElement.query(By.directive(Tip)).injector.get(Tip);
    set({ directives: tip('two') });
    directive.shown.emit(1);
    directive.open.set(true);
    expect([text(), element().dataset['tip'], open()]).toEqual(['card', 'two', true]);
    expect(shown.mock.calls).toEqual([[1]]);
    set({ directives: [] });
    expect(element().dataset['tip']).toBeUndefined();
  });

  it.each<[AdkAttachment[], RegExp]>([
    [[Tip, { type: Tip }], /listed twice is "_?Tip"/],
    [['tip'], /Known directives: none/],
    [[undefined as never], /a directive is undefined/],
    [[{ type: Tip, inputs: { text: 1 } }], /Tip does not have an input .* "text"/],
  ])('explains the mistake in %o', (directives, message) => {
    expect(() => setup({ type: Card, directives })).toThrow(message);
  });
});
