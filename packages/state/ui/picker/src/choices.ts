import { computed, linkedSignal, type Signal } from '@angular/core';
import { provideAdkSource, type AdkQuery, type AdkSource, type ID } from '@adk/state';
import { adkConnectorOf, createAdkCollection, provideAdkHook } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { isTempId } from '@adk/state/internal';
import { AdkList, provideAdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';

/** What the choices are read with. */
export interface ChoiceSettings<T> {
  readonly source: AdkSource<T>;
  readonly idOf: (row: T) => ID;
  readonly query: Signal<AdkQuery | undefined>;
  readonly limit: Signal<number | undefined>;
  /** The id to start the keyboard on. */
  readonly start: () => ID | null | undefined;
}

/** The rows of an open picker, and the one that the keyboard is on. Needs an injection context. */
export class Choices<T extends object> {
  readonly #settings: ChoiceSettings<T>;
  readonly #list: AdkList<T>;
  readonly #pages: AdkPagination;
  readonly filter: AdkFilter;
  readonly loader: AdkLoader;
  readonly total: Signal<number | null>;

  /** Whether the rows answer the present search. Those of the last one stay while it loads. */
  readonly current = computed(() => {
    const connector = adkConnectorOf(this.#list)!;
    return connector.hooks('loader')[0]?.pages()?.scope === (connector.scope() ?? null);
  });
  /** A row that is still being created has no id that a form could send. */
  readonly rows = computed(() =>
    this.loader.error() && !this.current()
      ? []
      : this.#list
          .items()
          .map((row) => ({ row, id: this.#list.idOf(row) }))
          .filter(({ id }) => !isTempId(id)),
  );
  readonly #movedTo = linkedSignal<string, ID | undefined>({
    source: () => this.filter.search(),
    computation: () => undefined,
  });
  /** The place of the row that Enter picks; -1 if there is none. */
  readonly active = computed(() => {
    if (!this.current() || !this.rows().length) return -1;
    const movedTo = this.#movedTo();
    if (movedTo === undefined && this.filter.active()) return 0;
    const wanted = `${movedTo ?? this.#settings.start() ?? ''}`;
    const index = this.rows().findIndex(({ id }) => `${id}` === wanted);
    // The list must not jump to the chosen row when scrolling happens to load it.
    return movedTo === undefined && index >= this.#pages.limit() ? -1 : index;
  });

  constructor(settings: ChoiceSettings<T>) {
    this.#settings = settings;
    const { source, idOf, query, limit } = settings;
    const collection = createAdkCollection<T>({
      pieces: [AdkList, AdkFilter, AdkPagination, AdkLoader],
      providers: [
        provideAdkSource(() => source),
        provideAdkList({ idOf }),
        provideAdkHook('extendQuery', () => (own) => ({ ...query(), ...own })),
      ],
      // The app's defaults for its lists must neither filter the choices nor hold them back.
      bindings: { adkLimit: computed(() => limit() ?? 20), adkFilters: {}, adkAutoLoad: true },
    });
    this.#list = collection.piece(AdkList) as AdkList<T>;
    this.#pages = collection.piece(AdkPagination);
    this.filter = collection.piece(AdkFilter) as AdkFilter;
    this.loader = collection.piece(AdkLoader);
    this.total = collection.total;
  }

  /** Moves the keyboard by `steps` rows. Reaching the last one loads more, or tries that again. */
  move(steps: number): void {
    const last = this.rows().length - 1;
    if (!this.current() || last < 0) return;
    const index = Math.max(0, Math.min(last, this.active() + steps));
    this.#movedTo.set(this.rows()[index].id);
    if (index < last) return;
    if (this.loader.error()) this.retry();
    else this.more();
  }

  /** Appends the next page. After a failure only `retry` does, so that scrolling cannot loop. */
  more(): void {
    if (this.loader.status() === 'resolved' && !this.#pages.last()) void this.loader.loadMore();
  }

  /** Repeats the load that failed. */
  retry(): void {
    void (this.current() && !this.#pages.last() ? this.loader.loadMore() : this.loader.load());
  }
}
