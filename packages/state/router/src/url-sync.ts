import { isPlatformServer } from '@angular/common';
import {
  ChangeDetectorRef,
  DestroyRef,
  Directive,
  effect,
  EnvironmentInjector,
  inject,
  Injector,
  input,
  PLATFORM_ID,
  signal,
  untracked,
  type DoCheck,
  type InputSignal,
  type OnInit,
  type Signal,
} from '@angular/core';
import { ActivatedRoute, type Params } from '@angular/router';
import type { AdkError } from '@adk/state';
import { injectAdkConnector } from '@adk/state/collection';
import { optionalWholeNumber } from '@adk/state/internal';
import { AddressBar } from './address-bar';
import { Link } from './link';
import { checkedOptions, URL_SYNC_DEFAULTS, type AdkUrlSyncOptions } from './options';
import { Pieces } from './pieces';

/**
 * Keeps the page, page size, sort, search, filters, condition and `provideAdkState` values of its
 * element in the query parameters. Its inputs are read once, at the start.
 *
 * ```html
 * <table adk-pagination adk-sort adk-url-sync adkUrlPrefix="orders"></table>
 * ```
 */
@Directive({ selector: '[adk-url-sync]', exportAs: 'adkUrlSync' })
export class AdkUrlSync implements OnInit, DoCheck {
  readonly #defaults = URL_SYNC_DEFAULTS.inject();
  readonly #connector = injectAdkConnector();
  readonly #injector = inject(Injector);
  readonly #view = inject(ChangeDetectorRef);
  readonly #pieces = new Pieces();
  readonly #error = signal<AdkError | null>(null);
  #link: Link | null = null;
  /** What a navigation to another path asked for, until the bindings have caught up. */
  #pathChange: { query: Params; page?: number; resource: string } | null = null;

  /** Goes before every parameter's name, with a dot, to tell this list from others. */
  readonly prefixInput = input<string | undefined>(undefined, { alias: 'adkUrlPrefix' });
  /** The largest page size that a URL can ask for. */
  readonly maxLimitInput = input(undefined, {
    alias: 'adkUrlMaxLimit',
    transform: optionalWholeNumber('AdkUrlSync: adkUrlMaxLimit'),
  });
  /** The keys that a URL can sort by. */
  readonly sortKeysInput = input<readonly string[] | undefined>(undefined, {
    alias: 'adkUrlSortKeys',
  });
  /** The filters that are kept in the URL. */
  readonly filterKeysInput = input<readonly string[] | undefined>(undefined, {
    alias: 'adkUrlFilterKeys',
  });
  /** The parts that stay out of the URL. */
  readonly omitInput: InputSignal<AdkUrlSyncOptions['omit']> = input<AdkUrlSyncOptions['omit']>(
    undefined,
    { alias: 'adkUrlOmit' },
  );

  /**
   * Why part of the link was ignored, or why a link to this view would not open whole. It is `null`
   * again after the next link or change that is within the limits. If the link's condition is
   * refused, no rows show and the error stays until the condition is changed or cleared.
   */
  readonly error: Signal<AdkError | null> = this.#error.asReadonly();

  constructor() {
    const onStart = (stage: string): void => {
      // Storage restores between these stages, so stored values are not defaults and the URL wins.
      if (stage === 'defaults') this.#link = this.#createLink();
      if (stage === 'link') this.#connect(this.#link!);
    };
    this.#connector.connect({ onStart }, this);
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** @docs-private */
  ngDoCheck(): void {
    const pathChange = this.#pathChange;
    this.#pathChange = null;
    // An endpoint bound to a path parameter changes after the navigation, which resets the page.
    if (pathChange?.page && pathChange.resource !== this.#connector.resource())
      this.#link?.returnTo(pathChange.page);
  }

  #createLink(): Link {
    const defaults = this.#defaults;
    const options = checkedOptions('AdkUrlSync', {
      prefix: this.prefixInput() ?? defaults.prefix,
      maxLimit: this.maxLimitInput() ?? defaults.maxLimit,
      sortKeys: this.sortKeysInput() ?? defaults.sortKeys,
      filterKeys: this.filterKeysInput() ?? defaults.filterKeys,
      omit: this.omitInput() ?? defaults.omit,
    });
    const pieces = this.#pieces;
    return new Link(pieces, pieces.withAllowedKeys(options), (error) => this.#error.set(error));
  }

  #connect(link: Link): void {
    const injector = this.#injector;
    const bar = injector.get(AddressBar);
    link.restore(bar.query());
    this.#connector.connect({
      refusedWhere: () => {
        const refusal = this.#error() && link.refusal();
        return refusal ? { from: 'link', reason: refusal.message } : null;
      },
    });
    // A local view's load is not repeated when the condition changes, so it must not fail.
    if ('where' in link.state() && !this.#connector.hooks('view').length) {
      this.#connector.connect({
        interceptLoad: (_query, options, next) => {
          const refusal = untracked(() => link.refusal());
          return refusal ? Promise.reject(refusal) : next(options);
        },
      });
    }
    if (isPlatformServer(injector.get(PLATFORM_ID))) return;

    const unregister = bar.register({
      link,
      route: injector.get(ActivatedRoute, null),
      injector: injector.get(EnvironmentInjector),
      withoutSaving: (change) => this.#connector.restore('link', change),
      onPathChange: (query) => {
        this.#connector.restore('link', () => {
          this.#pathChange = {
            query,
            page: link.follow(query),
            resource: this.#connector.resource(),
          };
        });
        this.#view.markForCheck();
      },
    });
    this.#connector.connect({
      linked: (part) => link.settles(bar.query(), part),
      aroundRestore: (change, from) => {
        if (from !== 'storage') return change();
        link.withoutHistory(change);
        // A storage key that follows the path is restored after the navigation, whose URL still wins.
        if (this.#pathChange) link.restore(this.#pathChange.query);
      },
      onLoad: ({ phase }) => {
        if (phase === 'started' || phase === 'shown') link.noteLoad(phase === 'shown');
      },
    });
    injector.get(DestroyRef).onDestroy(unregister);
    const watch = (): void => {
      link.state();
      bar.update();
    };
    effect(watch, { injector });
  }
}
