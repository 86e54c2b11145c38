import {
  afterNextRender,
  ApplicationRef,
  ChangeDetectionStrategy,
  Component,
  computed,
  createComponent,
  DestroyRef,
  DOCUMENT,
  EnvironmentInjector,
  inject,
  Injector,
  signal,
  ViewEncapsulation,
  type Type,
} from '@angular/core';
import { ADK_WRITES, type AdkWrite } from '@adk/state/collection';
import { MAX_REQUESTS, Recorder } from './recorder';
import { toText } from './text';

/** How many collections, pending writes and failed writes are listed. */
const MAX_LISTED = 50;

/** Puts the panel at the end of the page, once the app has rendered. Needs an injection context. */
export function showPanel(recorder: Recorder): void {
  const environmentInjector = inject(EnvironmentInjector);
  const [document, destroyRef] = [inject(DOCUMENT), inject(DestroyRef)];
  afterNextRender(() => {
    const elementInjector = Injector.create({
      providers: [{ provide: Recorder, useValue: recorder }],
    });
    const panel = createComponent(definePanel(), { environmentInjector, elementInjector });
    const element: Element = panel.location.nativeElement;
    document.body.append(element);
    environmentInjector.get(ApplicationRef).attachView(panel.hostView);
    destroyRef.onDestroy(() => {
      panel.destroy();
      element.remove();
    });
  });
}

/** Inside a function, the class is dropped from a production bundle. */
function definePanel(): Type<unknown> {
  @Component({
    selector: 'adk-devtools',
    templateUrl: './panel.html',
    styleUrl: './panel.css',
    changeDetection: ChangeDetectionStrategy.OnPush,
    encapsulation: ViewEncapsulation.ShadowDom,
  })
  class Panel {
    protected readonly recorder = inject(Recorder);
    protected readonly writes = inject(ADK_WRITES);
    protected readonly open = signal(false);
    protected readonly maxListed = MAX_LISTED;
    protected readonly maxRequests = MAX_REQUESTS;
    protected readonly pending = computed(() =>
      this.writes
        .pending()
        .slice(0, MAX_LISTED)
        .map((write) => `${write.held ? 'Held' : 'Pending'}: ${describe(write)}`),
    );
    protected readonly failed = computed(() =>
      this.writes
        .failed()
        .slice(0, MAX_LISTED)
        .map((error) => `Failed: ${describe(error)}. ${toText(error)}`),
    );
  }
  return Panel;
}

function describe({ operation, resource, id, changes }: Omit<AdkWrite<object>, 'query'>): string {
  const parts = [operation, resource, toText(id), operation !== 'remove' && toText(changes)];
  return parts.filter(Boolean).join(' ');
}
