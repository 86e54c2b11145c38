import { isPlatformServer } from '@angular/common';
import {
  computed,
  Directive,
  DOCUMENT,
  effect,
  inject,
  Injector,
  input,
  NgZone,
  PLATFORM_ID,
  runInInjectionContext,
  signal,
  untracked,
  type Signal,
} from '@angular/core';
import { fromEvent, interval, Subscription, type Observable } from 'rxjs';
import { AdkError } from '@adk/state';
import { injectAdkCollection, injectAdkConnector, injectAdkInbox } from '@adk/state/collection';
import { advice, isId, mistake, optionalWholeNumber, toAdkError } from '@adk/state/internal';
import { stayConnected } from './connection';
import { timerDelay } from './delay';
import type { AdkLiveEvent, AdkLiveStatus } from './events';
import { Intake } from './intake';

type Events = Observable<AdkLiveEvent<object>>;

/**
 * Keeps a list or a record up to date with the changes that `provideAdkLive` gives it, or by
 * reading it again at intervals.
 *
 * ```html
 * <ul adk-http-client adkUrl="/api/todos" adk-list adk-loader adk-live adkRefreshEvery="30000"></ul>
 * ```
 */
@Directive({ selector: '[adk-live]', exportAs: 'adkLive' })
export class AdkLive {
  readonly #connector = injectAdkConnector();
  readonly #collection = injectAdkCollection<object>();
  readonly #openInbox = injectAdkInbox<object>();
  readonly #injector = inject(Injector);
  readonly #zone = inject(NgZone);
  readonly #document = inject(DOCUMENT);
  readonly #status = signal<AdkLiveStatus>('idle');
  readonly #error = signal<AdkError | null>(null);
  #intake?: Intake<object>;
  #restart?: () => void;

  /** Milliseconds between reloads that need no change to cause them. Unset or 0, there are none. */
  readonly refreshEvery = input(undefined, {
    alias: 'adkRefreshEvery',
    transform: optionalWholeNumber('AdkLive: adkRefreshEvery', 0),
  });
  /** The changes, in place of the provided ones. */
  readonly changes = input<Observable<AdkLiveEvent<object>> | null | undefined>(undefined, {
    alias: 'adkChanges',
  });
  /** The version field, in place of the provided one. */
  readonly version = input<string | undefined>(undefined, { alias: 'adkVersion' });

  /** Whether changes are coming in. */
  readonly status: Signal<AdkLiveStatus> = this.#status.asReadonly();
  /** Why the connection failed, or a message could not be used. It is cleared once one opens. */
  readonly error: Signal<AdkError | null> = this.#error.asReadonly();

  constructor() {
    const inForce = this.#connector.connect({}, this);
    if (isPlatformServer(inject(PLATFORM_ID))) return;
    /** Runs `start` outside the zone, which an open connection or a timer would keep unstable. */
    const whileSame = (read: () => unknown, start: () => Subscription | undefined): void =>
      void effect((onCleanup) => {
        if (!inForce() || !this.#connector.started()) return;
        read();
        const running = untracked(() => this.#zone.runOutsideAngular(start));
        onCleanup(() => running?.unsubscribe());
      });
    const resource = computed(() => this.#connector.resource());
    whileSame(
      () => [resource(), this.changes(), this.version()],
      () => this.#follow(resource()),
    );
    whileSame(this.refreshEvery, () => this.#refreshAtIntervals());
  }

  /** Connects again at once, as after a new login. */
  reconnect(): void {
    untracked(() => this.#zone.runOutsideAngular(() => this.#restart?.()));
  }

  #follow(resource: string): Subscription {
    const provided = this.#connector.hooks('live').at(-1);
    const events =
      this.changes() ??
      (runInInjectionContext(this.#injector, () => provided?.changes(resource)) as Events);
    if ((events || provided) && !events?.subscribe)
      throw mistake('AdkLive: the stream of changes', events, advice('Use an Observable.'));
    // Rows that were loaded before this stream came may have changed since.
    let late =
      !!this.#connector.hooks('loader')[0]?.shown() && this.#connector.total() !== undefined;
    const version = this.version() ?? provided?.version;
    const intake = (this.#intake = new Intake(this.#openInbox(), version, provided?.reloadGap));
    let connection: Subscription | undefined;

    const restart = (this.#restart = (): void => {
      connection?.unsubscribe();
      // A change that waited for a frame in a hidden tab would be laid over a newer load.
      intake.flush();
      if (this.#document.hidden) this.#status.set('resting');
      else if (events) connection = this.#connect(events, late, intake);
      else {
        this.#status.set('idle');
        if (late && this.refreshEvery()) intake.reload(true);
      }
      late = true;
    });
    restart();

    const running = fromEvent(this.#document, 'visibilitychange').subscribe(restart);
    // Without a network, a connection can look open for minutes.
    for (const type of ['online', 'offline'])
      running.add(fromEvent(this.#document.defaultView!, type).subscribe(restart));
    running.add(
      this.#collection.writes.subscribe(({ phase, kind, id }) => {
        if (phase === 'confirmed' && kind === 'remove') intake.removed(id);
      }),
    );
    running.add(() => {
      this.#restart = this.#intake = undefined;
      connection?.unsubscribe();
      intake.close();
      this.#status.set('idle');
    });
    return running;
  }

  #connect(events: Events, late: boolean, intake: Intake<object>): Subscription {
    return stayConnected(events, late, {
      onStatus: (status, cause) => {
        this.#status.set(status);
        if (status === 'live') this.#error.set(null);
        if (status === 'reconnecting') this.#error.set(toAdkError(cause));
      },
      onGap: () => {
        intake.flush();
        intake.reload(true);
      },
      onEvent: (event) => untracked(() => this.#take(event, intake)),
    });
  }

  #take(event: AdkLiveEvent<object>, intake: Intake<object>): void {
    if (event?.type === 'put' || event?.type === 'remove') {
      const id = event.type === 'put' ? this.#collection.idOf(event.row) : event.id;
      if (isId(id)) return intake.add(id, event);
    }
    const error =
      event?.type === 'refresh'
        ? event.error
        : new AdkError('invalid-reply', 'A message is not a put or a remove with an id.', {
            cause: event,
          });
    if (error) this.#error.set(error);
    // A message that cannot be used may have told of a change.
    intake.reload(true);
  }

  #refreshAtIntervals(): Subscription | undefined {
    const every = this.refreshEvery();
    if (!every) return undefined;
    return interval(timerDelay(every)).subscribe(() => {
      if (!this.#document.hidden) this.#intake?.reload(true);
    });
  }
}
