import { inject, LOCALE_ID } from '@angular/core';
import type { AdkBulkProgress } from '@adk/state/collection';
import { numberFormatFor, say } from '@adk/state/internal';
import { injectLabels } from '../labels';
import { ENGLISH } from './labels';

/** Words the selection bar's facts. Construct it in an injection context. */
export class Texts {
  readonly #numbers = numberFormatFor(inject(LOCALE_ID));
  readonly #labels = injectLabels(ENGLISH);

  fixed(name: 'selectionBar' | 'clearSelection' | 'bulkStop' | 'bulkResume'): string {
    return say(this.#labels[name]);
  }

  /** `count` is `null` while it is not known. */
  selected(count: number | null): string {
    const { selectedUnknown, selectedCount } = this.#labels;
    return count === null ? say(selectedUnknown) : say(selectedCount, this.#rows(count));
  }

  counted(name: 'selectedOutOfView' | 'selectAllMatching', count: number): string {
    return say(this.#labels[name], this.#rows(count));
  }

  running(operation: 'update' | 'remove'): string {
    return say(this.#labels.bulkRunning, { operation });
  }

  /** How far a bulk write has come, or how it ended. */
  progress(operation: 'update' | 'remove', progress: AdkBulkProgress): string {
    const { total, succeeded, failed, skipped, done, error, cancelled } = progress;
    const labels = this.#labels;
    if (total === null && !done) return say(labels.bulkListing);
    const written = { operation, ...this.#rows(succeeded), total: this.#rows(total ?? 0).number };
    const sentences = [
      total !== null && say(labels.bulkWritten, written),
      failed && say(labels.bulkFailed, this.#rows(failed)),
      skipped && say(labels.bulkSkipped, this.#rows(skipped)),
      (error || cancelled) && say(labels.bulkStopped, { error }),
    ];
    return sentences.filter(Boolean).join(' ');
  }

  #rows(count: number): { count: number; number: string } {
    return { count, number: this.#numbers.format(count) };
  }
}
