import {
  computed,
  DestroyRef,
  ElementRef,
  inject,
  signal,
  untracked,
  type Signal,
} from '@angular/core';
import { injectAdkConnector } from '@adk/state/collection';
import { watchCalls, type Call, type Outcome } from './calls';
import { piecesOn, readAsText, type Piece } from './pieces';
import { Reasons } from './reasons';

/** How many requests are kept. */
export const MAX_REQUESTS = 200;

/** A collection that is open. */
export interface OpenCollection {
  /** Its element's tag, and a number that tells it from others. */
  readonly name: string;
  /** Its resource, and how its load stands. */
  readonly summary: Signal<string>;
  readonly pieces: Signal<readonly Piece[]>;
}

/** A request. It is all text, so that it keeps no row and no screen alive. */
export interface LoggedRequest {
  readonly id: number;
  readonly time: string;
  readonly collection: string;
  readonly resource: string;
  readonly text: string;
  readonly reason: string;
  readonly outcome: Signal<{ readonly state: string; readonly text: string }>;
}

/** Keeps what the panel shows. */
export class Recorder {
  readonly #open = signal(new Set<OpenCollection>(), { equal: () => false });
  #count = 0;
  #requestCount = 0;

  /** Oldest first. */
  readonly collections = computed(() => [...this.#open()]);
  /** Newest first. */
  readonly requests = signal<readonly LoggedRequest[]>([]);

  /** Follows the element being constructed, until it is destroyed. */
  watchElement(): void {
    const element = inject<ElementRef<Node>>(ElementRef).nativeElement;
    const connector = injectAdkConnector();
    const reasons = new Reasons();
    const tag = element.nodeName.toLowerCase().replace('#comment', 'ng-container');
    const name = `${tag} #${++this.#count}`;
    const summarize = (): string =>
      connector.started()
        ? [connector.resource(), connector.hooks('loader')[0]?.status()].filter(Boolean).join(' · ')
        : '';
    const collection: OpenCollection = {
      name,
      summary: computed(() => readAsText(summarize)),
      pieces: computed(() => piecesOn(element)),
    };
    connector.connect({
      inspectSource: (source) =>
        watchCalls(source, (call) => {
          const end = this.#log(name, call, reasons.of(call));
          return (outcome) => {
            if (outcome.state === 'failed') reasons.failed(call, outcome.error);
            end(outcome);
          };
        }),
    });
    untracked(() => this.#open.update((open) => open.add(collection)));
    inject(DestroyRef).onDestroy(() =>
      untracked(() => {
        this.#open.update((open) => (open.delete(collection), open));
        // While the panel is closed, nothing else would make the array let go of the screen.
        this.collections();
      }),
    );
  }

  #log(collection: string, { resource, text }: Call, reason: string): (outcome: Outcome) => void {
    const outcome = signal({ state: 'pending', text: 'Under way' });
    const [time, start] = [new Date().toTimeString().slice(0, 8), performance.now()];
    const request = { id: ++this.#requestCount, time, collection, resource, text, reason, outcome };
    this.requests.update((requests) => [request, ...requests.slice(0, MAX_REQUESTS - 1)]);
    return ({ state, text }) =>
      outcome.set({ state, text: `${text} (${Math.round(performance.now() - start)} ms)` });
  }
}
