import {
  ChangeDetectionStrategy,
  Component,
  reflectComponentType,
  ViewChild,
  ViewContainerRef,
  type Provider,
  type ProviderToken,
  type Type,
} from '@angular/core';
import { TestBed, type ComponentFixture } from '@angular/core/testing';
import { mistake } from '@adk/state/internal';
import { checkOutputs, defineProbe, setInput } from './bindings';
import { refreshViews } from './fresh-views';
import { applyMock, type AdkMock } from './mock-directive';

/** What surrounds a mounted directive. */
export interface AdkMountOptions {
  /** Values by public alias, set before the first change detection. */
  inputs?: Readonly<Record<string, unknown>>;
  /** Listeners by public alias. */
  outputs?: Readonly<Record<string, (value: never) => void>>;
  /** Replacements made by `mockDirective`. */
  mocks?: readonly AdkMock[];
  /** Providers for the element. They win over the directive's own. */
  providers?: readonly Provider[];
  /** Further directives for the same element. */
  directives?: readonly Type<unknown>[];
}

/** A mounted directive. It is destroyed when the test ends. */
export interface AdkMounted<T> {
  /** The instance, or its mock if it has one. */
  readonly directive: T;
  /** The fixture of a wrapper around the directive's element. */
  readonly fixture: ComponentFixture<unknown>;
  /** Injects as the element would: from itself first, then from the test's providers. */
  inject<V>(token: ProviderToken<V>): V;
  /** Sets inputs, whether or not they were given at first, and runs change detection. */
  setInputs(inputs: Readonly<Record<string, unknown>>): void;
  /** Destroys the element now. */
  destroy(): void;
}

@Component({
  selector: 'adk-mount',
  template: '<ng-container #slot />',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class Wrapper {
  @ViewChild('slot', { read: ViewContainerRef, static: true }) slot!: ViewContainerRef;
}

@Component({ selector: 'adk-host', template: '', changeDetection: ChangeDetectionStrategy.OnPush })
class Host {}

/**
 * Mounts a directive or a component on an element of its own and runs change detection.
 *
 * ```ts
 * const { directive } = mountDirective(AdkPagination, { inputs: { adkLimit: 25 } });
 * ```
 */
export function mountDirective<T>(type: Type<T>, options: AdkMountOptions = {}): AdkMounted<T> {
  if (typeof type !== 'function') throw mistake('mountDirective: type', type, 'Pass a class.');
  const { inputs = {}, outputs = {}, mocks = [], providers = [], directives = [] } = options;
  mocks.forEach(applyMock);
  refreshViews(type);

  const fixture = TestBed.createComponent(Wrapper);
  const destroy = (): void => fixture.destroy();
  try {
    const component: Type<unknown> = reflectComponentType(type) ? type : Host;
    const others = [...new Set([type, ...directives])].filter((each) => each !== component);
    const ref = fixture.componentInstance.slot.createComponent(component, {
      directives: [...others, defineProbe(providers, outputs)],
    });
    const inject = <V>(token: ProviderToken<V>): V => ref.injector.get(token);
    const setInputs = (values: Readonly<Record<string, unknown>>): void => {
      for (const [name, value] of Object.entries(values)) setInput(ref, name, value);
      fixture.changeDetectorRef.markForCheck();
      fixture.detectChanges();
    };
    checkOutputs(ref.location.nativeElement as Element, outputs);
    setInputs(inputs);
    return { directive: inject(type), fixture, inject, setInputs, destroy };
  } catch (error) {
    // Left half made, the element would fail again in the next scheduled change detection.
    destroy();
    throw error;
  }
}
