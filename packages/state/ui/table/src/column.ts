import type { AdkAttachment, AdkOutletChoice } from '@adk/state/ui/outlet';

/** One choice of a select editor. */
export interface AdkColumnOption {
  /** What the row holds. It is saved as it is, whatever its type. */
  readonly value: unknown;
  /** What the cell and the editor show. */
  readonly label: string;
}

/** Describes one column of an `AdkTable`. */
export interface AdkColumn<T> {
  /** The field to show, sort, filter and edit, with dots for nested objects; or any unique name. */
  readonly key: (keyof T & string) | (string & {});
  /** The header's text, which also names the column's editor and filter. By default the key. */
  readonly header?: string;
  /** The footer's text. */
  readonly footer?: string;
  /** Classes of the column's cells, header and footer included. */
  readonly class?: string;
  /** Whether the header is a button that sorts by the key. */
  readonly sortable?: boolean;
  /** Leaves the column out, unless `adkVisibleColumns` names it. */
  readonly hidden?: boolean;
  /** The width in pixels until the user changes it. It takes `AdkColumns` and its controls. */
  readonly width?: number;
  /** The edge that the column stays at while the table scrolls sideways. It takes them too. */
  readonly pinned?: 'start' | 'end';
  /** The text of the column's aggregate, in a group's heading and in the footer. */
  formatAggregate?(value: unknown): string;
  /** The cell's text. With `parse`, it is also the text that the editor starts with. */
  readonly format?: (row: T) => string;
  /** Loads what `format` needs for these rows, such as references. An export waits for it, and writes the text. */
  readonly prepare?: (rows: readonly T[]) => Promise<unknown>;
  /** A component to render inside the cell, usually from `adkBind`. */
  readonly cell?: (row: T) => AdkOutletChoice | null;
  /** A component that is the cell itself, so its selector starts with `td` or `th`. */
  readonly td?: (row: T) => AdkOutletChoice;
  /** A component with a `value` model, which is bound to the filter of this key. */
  readonly filter?: AdkOutletChoice;
  /** Makes the column editable: `'text'`, `'textarea'`, `'number'`, `'select'`, or a component with a `value` model. */
  readonly editor?: AdkOutletChoice;
  /** The choices of the `'select'` editor. The cell shows the label of the row's value. */
  readonly options?: readonly AdkColumnOption[];
  /** Directives to attach to the editor, such as an input mask. */
  readonly editorDirectives?: readonly AdkAttachment[];
  /** Turns the editor's text into the row's value. To refuse it, throw an `Error` for the user. */
  readonly parse?: (text: string, row: T) => unknown;
  /** Refuses a blank. Give text in place of `true` for a message of your own. */
  readonly required?: boolean | string;
  /** The lowest number that may be saved. */
  readonly min?: number;
  /** The highest number that may be saved. */
  readonly max?: number;
  /** The most decimal places that a number may have; `0` for a whole one. More are refused, not rounded. The cell shows that many. */
  readonly decimals?: number;
  /** Returns a message to refuse a value that has passed the other rules. `row` is as before the edit. */
  validate?(value: unknown, row: T): string | null | undefined | void;
}

/** A change that the user made in a cell. */
export interface AdkCellEdit<T> {
  /** The row before the change. */
  readonly row: T;
  /** The column's key. */
  readonly key: string;
  /** The new value. */
  readonly value: unknown;
  /** The top-level field that changed. For a dotted key, it holds a copy of the nested object. */
  readonly changes: Partial<T>;
}
