import { Directive } from '@angular/core';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView } from '@adk/state/local';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';

/**
 * Gives a table over a plain array pieces of its own, so that it sorts, filters and selects.
 *
 * ```html
 * <table adk-table [adkRows]="fruit" [adkColumns]="columns" [adkSearch]="text()"></table>
 * ```
 */
@Directive({
  selector: 'table[adk-table][adkRows]',
  hostDirectives: [
    { directive: AdkList, inputs: ['adkItems: adkRows'] },
    { directive: AdkSort, inputs: ['adkSort'], outputs: ['adkSortChange'] },
    { directive: AdkFilter, inputs: ['adkSearch', 'adkFilters'], outputs: ['adkFiltersChange'] },
    { directive: AdkSelection, inputs: ['adkSelected'], outputs: ['adkSelectedChange'] },
    AdkLocalView,
  ],
})
export class AdkArrayTable {}
