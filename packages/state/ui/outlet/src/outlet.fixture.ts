import {
  Component,
  Directive,
  EventEmitter,
  input,
  Input,
  model,
  numberAttribute,
  output,
  Output,
  signal,
  viewChild,
  type OnChanges,
  type Provider,
  type SimpleChanges,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AdkOutlet } from '@adk/state/ui/outlet';

@Component({
  selector: 'app-card',
  host: { class: 'card', role: 'group' },
  template: `{{ title() }}<input />`,
})
export class Card implements OnChanges {
  readonly title = input('untitled');
  readonly size = input(0, { alias: 'cardSize', transform: numberAttribute });
  readonly data = input<unknown>();
  readonly count = model(0, { alias: 'amount' });
  readonly saved = output<string>({ alias: 'cardSaved' });
  @Input() note = '';
  @Output() noteChange = new EventEmitter<string>();
  changes: SimpleChanges[] = [];

  ngOnChanges(changes: SimpleChanges) {
    // Angular goes on writing to the first object.
    this.changes.push({ ...changes });
  }
}

@Component({ selector: 'app-badge', template: `badge {{ label() }}` })
export class Badge {
  readonly label = input('');
}

@Directive({ selector: '[appTip]', host: { '[attr.data-tip]': 'title()' } })
export class Tip {
  readonly title = input('');
  readonly open = model(false);
  readonly shown = output<number>();
}

type Given = {
  [
    K in keyof AdkOutlet as K extends `adkOutlet${infer Name}`
      ? Uncapitalize<Name> extends ''
        ? 'type'
        : Uncapitalize<Name>
      : never
  ]?: AdkOutlet[K] extends () => infer Value ? Value : never;
};

@Component({
  imports: [AdkOutlet],
  template: `
    @let g = given();
    <ng-template #loading>loading</ng-template>
    <ng-template #failed let-error let-retry="retry">
      <button (click)="retry()">{{ error.message }}</button>
    </ng-template>
    <ng-container
      #outlet="adkOutlet"
      [adkOutlet]="g.type"
      [adkOutletInputs]="g.inputs"
      [adkOutletOutputs]="g.outputs"
      [adkOutletModels]="g.models"
      [adkOutletContext]="g.context"
      [adkOutletDirectives]="g.directives"
      [adkOutletAttributes]="g.attributes"
      [adkOutletClasses]="g.classes"
      [adkOutletContent]="g.content"
      [adkOutletInjector]="g.injector"
      [adkOutletLoading]="loading"
      [adkOutletError]="g.error === null ? null : failed"
      (adkOutletActivate)="events.push(['activate', $event])"
      (adkOutletDeactivate)="events.push(['deactivate', $event])"
    />
  `,
})
class Host {
  readonly given = signal<Given>({});
  readonly outlet = viewChild.required<AdkOutlet>('outlet');
  readonly events: [string, unknown][] = [];
}

/** Renders an outlet. `set` changes some of what it is given, and checks the page. */
export function setup<C = Card>(given: Given, providers: Provider[] = []) {
  TestBed.configureTestingModule({ providers });
  const fixture = TestBed.createComponent(Host);
  const host = fixture.componentInstance;
  const page: HTMLElement = fixture.nativeElement;
  const set = (changes: Given) => {
    host.given.update((before) => ({ ...before, ...changes }));
    fixture.detectChanges();
  };
  set(given);
  return {
    fixture,
    page,
    set,
    events: host.events,
    text: () => page.textContent.trim(),
    element: () => page.firstElementChild as HTMLElement,
    instance: () => host.outlet().instance() as C,
  };
}
