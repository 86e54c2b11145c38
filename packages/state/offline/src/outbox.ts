import {
  computed,
  DestroyRef,
  Directive,
  effect,
  inject,
  input,
  untracked,
  type OnInit,
  type Signal,
} from '@angular/core';
import type { AdkPieceType, Identifiable } from '@adk/state';
import {
  injectAdkCollection,
  injectAdkConnector,
  injectAdkWriteQueue,
} from '@adk/state/collection';
import { advice, attempt, isTempId, looksLike, type CountedSource } from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import { outboxView, type AdkAppOutbox, type AdkOutboxWrite } from './app-outbox';
import { injectEngine } from './engine';
import { OldRows } from './old-rows';
import type { Screen } from './own-writes';

interface OutboxType extends AdkPieceType {
  piece: AdkOutbox<this['row']>;
}

/**
 * Stores its element's writes in IndexedDB before it sends them, and keeps trying until the server
 * has answered. Offline, it shows the rows that were last read.
 *
 * ```html
 * @if (!outbox.online()) { <p>{{ outbox.waiting().length }} changes are waiting.</p> }
 * ```
 */
@Directive({ selector: '[adk-outbox]', exportAs: 'adkOutbox' })
export class AdkOutbox<T extends object = Identifiable> implements OnInit {
  /** @docs-private */
  declare static readonly typed: OutboxType;

  readonly #connector = injectAdkConnector();
  readonly #collection = injectAdkCollection();
  readonly #engine = injectEngine();
  readonly #key = (): string => this.key() ?? '';
  readonly #oldRows = this.#engine && new OldRows(this.#engine, this.#key);
  readonly #view: AdkAppOutbox<T> = outboxView(
    this.#engine,
    ({ key, resource }) => key === this.#key() && resource === this.#resource(),
  );
  /** While another collection is loading, the rows on screen and the source disagree. */
  readonly #resource = computed(() => {
    if (!this.#connector.started()) return undefined;
    const resource = attempt(() => this.#collection.resource());
    const shown = this.#connector.hooks('loader')[0]?.shown()?.resource;
    return (shown ?? resource) === resource ? resource : undefined;
  });

  /** Stored writes are sent only through a collection with the same key. A source without a `key` needs one. */
  readonly key = input<string | null | undefined>(undefined, { alias: 'adkOutboxKey' });

  /** False while the browser is offline, or the last write or read did not get through. */
  readonly online: Signal<boolean> = computed(() => this.#view.online() && !this.oldRowsFrom());
  /** Whether writes wait for their user to sign in again. */
  readonly signedOut: Signal<boolean> = this.#view.signedOut;
  /** This collection's writes that the server has not answered yet, from every tab, oldest first. */
  readonly waiting: Signal<readonly AdkOutboxWrite<T>[]> = this.#view.waiting;
  /** Those that it has refused. They are also the rows' failures, to retry with corrections or dismiss. */
  readonly refused: Signal<readonly AdkOutboxWrite<T>[]> = this.#view.refused;
  /** Why writes cannot be stored, as in `AdkAppOutbox`. */
  readonly storageProblem: AdkAppOutbox['storageProblem'] = this.#view.storageProblem;
  /** When the rows on screen were read, if the server has been out of reach since. */
  readonly oldRowsFrom: Signal<Date | null> = computed(() => this.#oldRows?.since() ?? null);

  constructor() {
    const [engine, connector] = [this.#engine, this.#connector];
    if (!engine) return;
    const source = (): CountedSource | undefined =>
      untracked(() => attempt(() => connector.source()));
    const screen: Screen = {
      queue: injectAdkWriteQueue<object>(),
      key: () => untracked(this.#key),
      resource: () => untracked(this.#resource),
      showsRows: () => untracked(() => !!connector.list() || !!connector.hooks('confirmedRow')[0]),
      hasCopyOf: (draft) => untracked(() => hasCopy(connector.list(), draft)),
      checksVersions: () => !!source()?.supports?.versions,
      writeWrappers: () => source()?.adkWriteWrappers ?? 0,
    };
    const inForce = connector.connect(
      {
        onStart: (stage) => stage === 'ready' && this.#check(),
        onWrite: (write) => engine.add(screen, write),
        interceptLoad: (query, options, next) => this.#oldRows!.load(query, options, next),
        interceptRead: (id, options, next) => this.#oldRows!.read(id, options, next),
      },
      this,
    );
    effect(() => {
      void [this.key(), this.#resource()];
      if (inForce()) untracked(() => engine.open(screen));
    });
    inject(DestroyRef).onDestroy(() => engine.close(screen));
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** Tries now, and resolves when nothing more can be sent. Call it after a new login. */
  flush(): Promise<void> {
    return untracked(() => this.#view.flush());
  }

  /** Deletes one of `waiting` or `refused` by its `id`, and takes it off the screen. One that is being sent stays. */
  discard(id: string): Promise<void> {
    return untracked(() => this.#view.discard(id));
  }

  #check(): void {
    const source = attempt(() => this.#connector.source());
    if (!this.#connector.hooks('source').length) this.#connector.requireSource('AdkOutbox');
    if (source && !source.key && !this.key()) {
      const remedy = advice(' Bind adkOutboxKey, or give the source a key.') ?? '';
      throw new Error(
        `AdkOutbox: the source has no key, so stored writes could not find it again.${remedy}`,
      );
    }
  }
}

function hasCopy(list: AdkList<object> | undefined, draft: object): boolean {
  return !!list
    ?.items()
    .some((row) => !isTempId(list.idOf(row)) && looksLike(row, draft, list.idOf(draft)));
}
