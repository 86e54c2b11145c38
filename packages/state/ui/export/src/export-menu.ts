import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  LOCALE_ID,
} from '@angular/core';
import { adkPieceClass, type AdkCollection } from '@adk/state/collection';
import { AdkExport, type AdkExportOptions, type AdkExportProgress } from '@adk/state/export';
import { numberFormatFor, requiredPiece, say } from '@adk/state/internal';
import type { AdkSelection } from '@adk/state/selection';
import { AdkKeepFocus, injectAdkPiece } from '@adk/state/ui/controls';
import { EXPORT_LABELS } from './labels';

let menus = 0;

/**
 * Offers the matching or the selected rows as CSV or XLSX, and shows the export's progress and failure.
 *
 * ```html
 * <adk-export-menu />
 * ```
 */
@Component({
  selector: 'adk-export-menu',
  exportAs: 'adkExportMenu',
  // The cancel button goes when the export ends.
  hostDirectives: [AdkKeepFocus],
  templateUrl: './export-menu.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkExportMenu<T extends object = object> {
  /** The collection to export, in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });
  /** The file's columns and separator. By default, the columns on screen. */
  readonly options = input<Omit<AdkExportOptions<T>, 'rows'>>(undefined, { alias: 'adkOptions' });

  readonly #selection = injectAdkPiece(adkPieceClass<AdkSelection>('AdkSelection'), this.for);
  readonly #number = numberFormatFor(inject(LOCALE_ID), {}).format;

  /** @internal */
  protected readonly id = `adk-export-${menus++}`;
  /** @internal */
  protected readonly labels = EXPORT_LABELS.inject();
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly formats = ['csv', 'xlsx'] as const;
  /** @internal */
  protected readonly exporter = requiredPiece(
    { part: 'AdkExportMenu', piece: 'AdkExport' },
    injectAdkPiece<AdkExport<T>>(AdkExport, this.for),
  );
  /** @internal */
  protected readonly scopes = computed((): ('matching' | 'selected')[] => {
    const selection = this.#selection();
    return selection && selection.knownCount() !== 0 ? ['selected', 'matching'] : ['matching'];
  });

  /** @internal */
  protected download(format: 'csv' | 'xlsx', rows: 'matching' | 'selected'): void {
    void this.exporter().download(format, { ...this.options(), rows });
  }

  /** @internal */
  protected inWords({ count, total }: AdkExportProgress): string {
    return say(this.labels.progress, {
      count,
      number: this.#number(count),
      total: total === null ? null : this.#number(total),
    });
  }
}
