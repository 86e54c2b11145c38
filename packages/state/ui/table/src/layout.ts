import type { TemplateRef } from '@angular/core';
import { advice, fieldReader, mistake } from '@adk/state/internal';
import type { AdkColumn } from './column';
import { BlankCell, type Guard } from './guard';
import { aggregateText, plainText } from './plain-text';
import type { Pieces } from './pieces';
import type {
  AdkCellTemplate,
  AdkFooterTemplate,
  AdkHeaderTemplate,
  AdkRowContext,
} from './templates';

/** A column with its templates, ready to render. */
export interface Column<T> extends AdkColumn<T> {
  readonly header: string;
  readonly path: readonly string[];
  readonly read: (row: T) => unknown;
  readonly text: (row: T) => string;
  /** The text of a value without its row, as in a group's heading. */
  readonly valueText: (value: unknown) => string;
  /** The text of this column's aggregate among these; empty if it has none. */
  readonly aggregateText: (aggregates: Readonly<Record<string, unknown>> | null) => string;
  readonly cellTemplate?: TemplateRef<AdkRowContext<T>>;
  readonly headerTemplate?: TemplateRef<unknown>;
  readonly footerTemplate?: TemplateRef<unknown>;
}

/** Neighbouring columns of one kind. A row decides once per run, so a text cell needs no `@if`. */
export interface Run<T> {
  /** `'row'` stands for the row template, and has no columns. */
  readonly kind: 'text' | 'template' | 'component' | 'td' | 'editable' | 'row';
  readonly columns: Column<T>[];
}

interface Templates<T extends object> {
  readonly cells: readonly AdkCellTemplate<T>[];
  readonly headers: readonly AdkHeaderTemplate[];
  readonly footers: readonly AdkFooterTemplate[];
}

/** Joins the configured columns with the templates. Those that only a template names come last. */
export function joinColumns<T extends object>(
  configured: readonly AdkColumn<T>[],
  { cells, headers, footers }: Templates<T>,
  guard: Guard,
  locale: string,
): Column<T>[] {
  const added = cells
    .map((cell): AdkColumn<T> => ({ key: cell.key() }))
    .filter(({ key }) => !configured.some((column) => column.key === key));
  return [...configured, ...added].map((column, index, all) => {
    const key = column?.key;
    if (typeof key !== 'string' || !key) {
      throw mistake("AdkTable: a column's key", key, advice('Use the name of a field.'));
    }
    if (all.findIndex((other) => other.key === key) < index) {
      throw mistake('AdkTable: a repeated column key', key, advice('Give each column its own.'));
    }
    const named = (template: { key(): string }): boolean => template.key() === key;
    const cell = cells.find(named);
    const read = fieldReader(key);
    const valueText = plainText<unknown>(
      { key, options: column.options, decimals: column.decimals },
      (value) => value,
      locale,
    );
    const totalText = guard((aggregates: Readonly<Record<string, unknown>>) => {
      const value = Object.hasOwn(aggregates, key) ? aggregates[key] : null;
      if (value === null) return '';
      return (
        column.formatAggregate?.(value) ??
        aggregateText(value, column.decimals, locale) ??
        valueText(value)
      );
    }, '');
    return {
      ...column,
      path: key.split('.'),
      read,
      header: column.header ?? cell?.label() ?? key,
      sortable: column.sortable ?? cell?.sortable(),
      text: guard(column.format ?? plainText(column, read, locale), ''),
      valueText,
      aggregateText: (aggregates) => (aggregates ? totalText(aggregates) : ''),
      cell: column.cell && guard(column.cell, null),
      td: column.td && guard(column.td, BlankCell),
      cellTemplate: cell?.template,
      headerTemplate: headers.find(named)?.template,
      footerTemplate: footers.find(named)?.template,
    };
  });
}

/** Throws if the column asks for something that it cannot have. */
export function checkColumn<T extends object>(column: Column<T>, pieces: Pieces<T>): void {
  const refuse = (fault: string, remedy: string): never => {
    throw new Error(`AdkTable: the column "${column.key}" ${fault}. ${remedy}`);
  };
  const addIt = 'Add it beside the list.';
  if (column.sortable && !pieces.forControls.sort)
    refuse('is sortable, but there is no AdkSort', addIt);
  if (column.filter && !pieces.filter) refuse('has a filter, but there is no AdkFilter', addIt);
  if (column.editor === 'select' && !column.options) refuse('has no options', 'List them.');
  if (column.editor && column.td) refuse('has both td and editor', 'Use cell in place of td.');
  const { min = -Infinity, max = Infinity, decimals = 0 } = column;
  if (min > max) refuse('has a min above its max', 'Swap them.');
  if (!Number.isInteger(decimals) || decimals < 0 || decimals > 100) {
    refuse(`has ${decimals} decimals`, 'Use a whole number from 0 to 100.');
  }
}

/** The columns to show. An unknown key is skipped, since keys may come from an old saved choice. */
export function visibleColumns<T>(all: Column<T>[], keys?: readonly string[] | null): Column<T>[] {
  return keys
    ? [...new Set(keys)].flatMap((key) => all.filter((column) => column.key === key))
    : all.filter((column) => !column.hidden);
}

/** Groups the columns into runs, in order. Text columns at the start need no run, which is cheaper. */
export function runsOf<T>(columns: readonly Column<T>[]): { leading: Column<T>[]; runs: Run<T>[] } {
  const runs: Run<T>[] = [];
  for (const column of columns) {
    const kind = kindOf(column);
    if (runs.at(-1)?.kind !== kind) runs.push({ kind, columns: [] });
    runs.at(-1)!.columns.push(column);
  }
  return runs[0]?.kind === 'text'
    ? { leading: runs[0].columns, runs: runs.slice(1) }
    : { leading: [], runs };
}

function kindOf<T>({ editor, cellTemplate, td, cell }: Column<T>): Run<T>['kind'] {
  if (editor) return 'editable';
  if (cellTemplate) return 'template';
  if (td) return 'td';
  return cell ? 'component' : 'text';
}
