import { AdkOutlet, AdkTree, provideAdkComponents } from '@adk/state/ui/outlet';
import { Component, Directive, input, model, output, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

const SCRIPT = ' Java\tScript:go()';

@Directive({ host: { '[attr.data-to]': 'href()' } })
class Link {
  href = input<unknown>();
}

class Plain {}

@Component({
  selector: 'app-box',
  template: '{{ json(href() ?? value()) }}',
  host: { '(click)': 'value.set(1); pressed.emit()' },
})
class Box {
  href = model<unknown>();
  value = model<unknown>();
  pressed = output();
  json = (value: unknown) => (value === cycle ? 'cycle' : JSON.stringify(value));
}

@Component({ selector: 'app-needy', template: '{{ label() }}' })
class Needy {
  label = input.required<string>();
}

@Component({
  template: '',
  hostDirectives: [{ directive: AdkTree, inputs: ['adkTree', 'adkTreeModel', 'adkTreeHandlers'] }],
})
class TreeHost {}

@Component({
  template: '',
  hostDirectives: [
    {
      directive: AdkOutlet,
      inputs: [
        'adkOutlet',
        'adkOutletInputs',
        'adkOutletOutputs',
        'adkOutletDirectives',
        'adkOutletAttributes',
      ],
    },
  ],
})
class OutletHost {}

const cycle: Record<string, unknown> = { href: '/a' };
cycle['self'] = [cycle];

function setup(type: Type<unknown>, inputs: object) {
  // What stands after an earlier test's root element outlives that test.
  document.body.replaceChildren();
  const components = { box: Box, needy: Needy };
  TestBed.configureTestingModule({
    providers: [provideAdkComponents({ components, directives: { link: Link, plain: Plain } })],
  });
  const fixture = TestBed.createComponent(type);
  const set = (changes: object) => {
    for (const [name, value] of Object.entries(changes)) fixture.componentRef.setInput(name, value);
    fixture.detectChanges();
  };
  set(inputs);
  return { fixture, set, box: () => document.querySelector<HTMLElement>('app-box') };
}

function setupTree(node: object, adkTreeModel: unknown = {}, adkTreeHandlers = {}) {
  const adkTree = { component: 'box', ...node };
  const page = setup(TreeHost, { adkTree, adkTreeModel, adkTreeHandlers });
  return { ...page, tree: page.fixture.componentRef.injector.get(AdkTree) };
}

describe.each(['development', 'production'])('as host directives, in %s', (mode) => {
  beforeEach(() => void (mode === 'production' && vi.stubGlobal('ngDevMode', false)));
  afterEach(() => void vi.unstubAllGlobals());

  it('renders an outlet after its host, updates it and removes it', () => {
    const { fixture, set, box } = setup(OutletHost, {
      adkOutlet: 'box',
      adkOutletInputs: { value: 1 },
    });
    const first = box()!;
    expect(fixture.nativeElement.nextElementSibling).toBe(first);
    set({ adkOutletInputs: { value: 2 } });
    expect(first.textContent).toBe('2');
    set({ adkOutlet: null });
    expect(box()).toBeNull();
  });

  it('renders a tree after its host, and writes to its model', () => {
    const { fixture, tree, box } = setupTree({ models: { value: 'a.b' } });
    expect(fixture.nativeElement.nextElementSibling.contains(box())).toBe(true);
    box()!.click();
    expect(tree.model()).toEqual({ a: { b: 1 } });
  });

  it("reports an outlet's unknown input in development mode alone", () => {
    const render = () => setup(OutletHost, { adkOutlet: Box, adkOutletInputs: { x: 1 } });
    if (mode === 'production') expect(render().box()).not.toBeNull();
    else expect(render).toThrow('Known inputs: href, value');
  });

  it.each<[RegExp, object]>([
    [/Known components: box, needy/, { adkOutlet: 'x' }],
    [/@Component/, { adkOutlet: Plain }],
    [/required.*label|label.*required/, { adkOutlet: Needy }],
    [/AdkOutlet: .*standalone @Directive/, { adkOutletDirectives: [Plain] }],
    [/AdkOutlet: .*standalone @Directive/, { adkOutletDirectives: [Needy] }],
    [/run code/, { adkOutletAttributes: { onclick: 'go()' } }],
    [/run code/, { adkOutletAttributes: { href: SCRIPT } }],
    [/run code/, { adkOutletAttributes: { 'data-url': SCRIPT } }],
  ])("explains an outlet's mistake: %s", (message, inputs) => {
    expect(() => setup(OutletHost, { adkOutlet: Box, ...inputs })).toThrow(message);
  });

  it.each<[string, string, object]>([
    ['$.inputs', 'Known inputs', { inputs: { x: 1 } }],
    ['$', 'label', { component: 'needy' }],
    ['$.directives[0]', 'standalone @Directive', { directives: ['plain'], if: 'no' }],
    ['$.directives[1]', 'link listed twice', { directives: ['link', 'link'], if: 'no' }],
    ['$.attributes.onclick', 'run code', { attributes: { onclick: { path: 'a' } } }],
    ['$.attributes.sandbox', 'cannot set', { attributes: { sandbox: 'allow-scripts' } }],
    ['$.attributes.data-url', 'run code', { attributes: { 'data-url': SCRIPT } }],
    ['$.inputs.href[0][0]', 'run code', { inputs: { href: [[SCRIPT]] } }],
    ['$.inputs.value[0].poster', 'run code', { inputs: { value: [{ poster: SCRIPT }] } }],
    ['$.control.value', 'run code', { control: { name: 'url', value: SCRIPT } }],
    ['$.models.value', 'prototype', { models: { value: 'constructor.prototype.a' } }],
  ])('refuses a node at %s', (path, message, node) => {
    const { tree, box } = setupTree(node);
    expect(tree.error()?.path).toBe(path);
    expect(tree.error()?.message).toContain(message);
    expect(box()).toBeNull();
  });

  const shared = [SCRIPT];

  it.each<[string, object, unknown]>([
    ['$.bind.href', { bind: { href: 'a' } }, SCRIPT],
    ['$.bind.href', { bind: { href: 'a' } }, new URL(SCRIPT)],
    ['$.models.href[0][0]', { models: { href: 'a' } }, [[SCRIPT]]],
    ['$.bind.value[0].href', { bind: { value: 'a' } }, [{ href: SCRIPT }]],
    ['$.bind.value.urls[0]', { bind: { value: 'a' } }, { titles: shared, urls: shared }],
    ['$.attributes.href', { attributes: { href: { path: 'a' } } }, SCRIPT],
    [
      '$.directives[0].bind.href',
      { directives: [{ directive: 'link', bind: { href: 'a' } }] },
      SCRIPT,
    ],
  ])('withholds a script URL of the model at %s', (path, node, a) => {
    const { tree, set, box } = setupTree(node, { a: '/fine' });
    expect(box()!.outerHTML).toContain('/fine');
    set({ adkTreeModel: { a } });
    expect(box()!.outerHTML).not.toMatch(/go\(\)|fine/);
    expect(tree.error()?.path).toBe(path);
  });

  it.each([[cycle], [{ link: { title: 'JavaScript: a history' } }]])(
    'passes harmless data',
    (a) => {
      const { tree, box } = setupTree({ bind: { value: 'a' } }, { a });
      expect(tree.error()).toBeNull();
      expect(box()!.textContent).toMatch(/cycle|history/);
    },
  );

  it("calls a tree's handler without this", () => {
    const save = vi.fn();
    setupTree({ outputs: { pressed: 'save' } }, {}, { save })
      .box()!
      .click();
    expect(save.mock.contexts).toEqual([undefined]);
  });

  it("calls an outlet's handler without this", () => {
    const pressed = vi.fn();
    setup(OutletHost, { adkOutlet: Box, adkOutletOutputs: { pressed } }).box()!.click();
    expect(pressed.mock.contexts).toEqual([undefined]);
  });
});
