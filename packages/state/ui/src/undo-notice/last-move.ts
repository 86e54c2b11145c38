import { computed, linkedSignal, type Signal } from '@angular/core';
import type { AdkUndo, AdkUndoStep } from '@adk/state/undo';

/** The part of `AdkUndo` that the notice and the keys use. */
export type History = Pick<AdkUndo<object>, 'done' | 'undone' | 'undo' | 'redo' | 'pause'>;

/** A step that has just been done, redone or undone. */
export interface Move {
  readonly step: AdkUndoStep<object>;
  readonly side: 'done' | 'undone';
}

const SIDES = ['done', 'undone'] as const;

/** The user's latest move, while it can be reversed. An older step never takes its place. */
export function lastMove(history: () => History): Signal<Move | null> {
  const source = computed(() => ({
    history: history(),
    done: history().done(),
    undone: history().undone(),
  }));
  return linkedSignal<ReturnType<typeof source>, Move | null>({
    source,
    computation: (now, before) => {
      if (before?.source.history !== now.history) return null;
      for (const side of SIDES) {
        const step = now[side].at(-1);
        if (step && !before.source[side].includes(step)) return { step, side };
      }
      const move = before.value;
      return move && now[move.side].at(-1) === move.step ? move : null;
    },
  });
}
