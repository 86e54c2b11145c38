import { AdkOpen } from '@adk/state/ui/behaviors';
import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
import {
  ChangeDetectionStrategy,
  Component,
  provideZoneChangeDetection,
  signal,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';

interface Jar {
  id: number;
  name: string;
}

/** The parts that lean on Angular's change detection, or on what only a real browser has. */
@Component({
  selector: 'app-root',
  imports: [ADK_TABLE, AdkOpen],
  template: `
    <table adk-table adkCheckboxes [adkRows]="jars()" [adkColumns]="columns"></table>
    <button type="button" (click)="restock()">Restock</button>

    <button type="button" (click)="help.show()">Help</button>
    <button type="button" popovertarget="help">Native help</button>
    <p id="help" popover adk-open #help="adkOpen">Tick a jar to select it.</p>
    <output>{{ help.open() ? 'open' : 'closed' }}</output>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class Pantry {
  protected readonly columns: AdkColumn<Jar>[] = [{ key: 'name', editor: 'text' }];
  protected readonly jars = signal<Jar[]>([
    { id: 1, name: 'Honey' },
    { id: 2, name: 'Olives' },
  ]);

  protected restock(): void {
    setTimeout(() => this.jars.update(([first]) => [first, { id: 2, name: 'Capers' }]));
  }
}

bootstrapApplication(Pantry, { providers: [provideZoneChangeDetection()] }).catch(console.error);
