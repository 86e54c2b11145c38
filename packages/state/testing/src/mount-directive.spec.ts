import {
  Component,
  Directive,
  inject,
  InjectionToken,
  input,
  output,
  type OnDestroy,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { mountDirective } from '@adk/state/testing';
import { expect, it, vi } from 'vitest';

const NAME = new InjectionToken<string>('NAME');

@Directive({ selector: '[adk-inner]' })
class Inner implements OnDestroy {
  readonly url = input.required<string>({ alias: 'adkUrl' });
  readonly size = input(10, { alias: 'adkSize' });
  readonly hidden = input(0);
  readonly changed = output<number>({ alias: 'adkChanged' });
  destroyed = false;
  ngOnDestroy() {
    this.destroyed = true;
  }
}

@Directive({
  selector: '[adk-domain]',
  hostDirectives: [{ directive: Inner, inputs: ['adkUrl', 'adkSize'], outputs: ['adkChanged'] }],
  providers: [{ provide: NAME, useValue: 'own' }],
})
class Domain {
  readonly inner = inject(Inner, { self: true });
  readonly name = inject(NAME, { self: true });
}

@Component({ selector: 'adk-view', hostDirectives: [Domain], template: '{{ inner.url() }}' })
class View {
  readonly inner = inject(Inner);
}

@Directive({ selector: '[adk-plain]' })
class Plain {}

const inputs = { adkUrl: '/a' };

it('binds a required input of a nested host directive, and renders a component', () => {
  const { fixture, setInputs } = mountDirective(View, { inputs });
  expect(fixture.nativeElement.textContent).toBe('/a');
  setInputs({ adkUrl: '/b' });
  expect(fixture.nativeElement.textContent).toBe('/b');
});

it('leaves an input at its default until it is set', () => {
  const { directive, setInputs } = mountDirective(Domain, { inputs });
  expect(directive.inner.size()).toBe(10);
  setInputs({ adkSize: 5 });
  expect(directive.inner.size()).toBe(5);
});

it('reaches the inputs and outputs of further directives', () => {
  const adkChanged = vi.fn();
  const mounted = mountDirective(Plain, { directives: [Domain], inputs, outputs: { adkChanged } });
  mounted.inject(Inner).changed.emit(3);
  expect(adkChanged.mock.calls).toEqual([[3]]);
  expect(mounted.inject(Inner).url()).toBe('/a');
});

it("puts providers on the element, over the directive's own", () => {
  const providers = [{ provide: NAME, useValue: 'given' }];
  expect(mountDirective(Domain, { inputs, providers }).directive.name).toBe('given');
  expect(mountDirective(Domain, { inputs }).directive.name).toBe('own');
});

it("sees the test's providers", () => {
  TestBed.configureTestingModule({ providers: [{ provide: NAME, useValue: 'app' }] });
  expect(mountDirective(Plain).inject(NAME)).toBe('app');
});

it.each([
  ['adkTypo', true],
  ['adkTypo', false],
  ['hidden', true],
  ['size', false],
])('always refuses the input %s, with errorOnUnknownProperties %s', (name, strict) => {
  TestBed.configureTestingModule({ errorOnUnknownProperties: strict });
  const log = console.error;
  const message = `unknown input is "${name}"`;
  expect(() => mountDirective(Domain, { inputs: { [name]: 1 } })).toThrow(message);
  const { setInputs } = mountDirective(Domain, { inputs });
  expect(() => setInputs({ [name]: 1 })).toThrow(message);
  expect(() => setInputs({ [name]: 1 })).toThrow(message);
  expect(console.error).toBe(log);
});

it('refuses an unknown output', () => {
  expect(() => mountDirective(Domain, { inputs, outputs: { changed: vi.fn() } })).toThrow(
    'unknown output is "changed"',
  );
});

it('destroys one mount on request, and the rest with the test', () => {
  const [a, b] = [mountDirective(Inner, { inputs }), mountDirective(Inner, { inputs })];
  a.destroy();
  expect([a.directive.destroyed, b.directive.destroyed]).toEqual([true, false]);
  TestBed.resetTestingModule();
  expect(b.directive.destroyed).toBe(true);
});
