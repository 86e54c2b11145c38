import type { AdkPath, AdkValueAt } from '@adk/state';
import type { AdkOutletChoice } from '@adk/state/ui/outlet';
import type { AdkColumn } from './column';

/** The members that do not depend on the field's type. */
type Common<T> = Omit<AdkColumn<T>, 'key' | 'editor' | 'options' | 'parse' | Rule>;

type Rule = 'required' | 'min' | 'max' | 'decimals' | 'validate';

/** A limit, which only a field that can hold a number may have. */
type Limit<V> = number extends V
  ? number
  : [Extract<V, number | bigint>] extends [never]
    ? never
    : number;

type Options<V> = readonly { readonly value: V; readonly label: string }[];

interface Field<T, K, V> extends Common<T> {
  readonly key: K;
  readonly options?: Options<V>;
  readonly required?: boolean | string;
  readonly min?: Limit<V>;
  readonly max?: Limit<V>;
  readonly decimals?: Limit<V>;
  readonly validate?: (value: V, row: T) => string | null | undefined | void;
}

interface ReadOnlyColumn<T, K, V> extends Field<T, K, V> {
  readonly editor?: undefined;
  readonly parse?: undefined;
}

/** Its editor yields the field's type already. */
interface EditableColumn<T, K, V, Editor> extends Field<T, K, V> {
  readonly editor: Editor;
  readonly parse?: (text: string, row: T) => V;
  readonly td?: undefined;
}

interface ParsedColumn<T, K, V, Editor> extends EditableColumn<T, K, V, Editor> {
  readonly parse: (text: string, row: T) => V;
}

interface SelectColumn<T, K, V> extends EditableColumn<T, K, V, 'select'> {
  readonly options: Options<V>;
  readonly parse?: undefined;
}

type TextEditor = 'text' | 'textarea';

type FieldColumn<T, K, V> =
  | ReadOnlyColumn<T, K, V>
  | SelectColumn<T, K, V>
  | EditableColumn<T, K, V, Exclude<AdkOutletChoice, string>>
  | (string extends V ? EditableColumn<T, K, V, TextEditor> : ParsedColumn<T, K, V, TextEditor>)
  | (number extends V
      ? EditableColumn<T, K, V, 'number'>
      : [Extract<V, number | bigint>] extends [never]
        ? never
        : ParsedColumn<T, K, V, 'number'>);

// The names below are chosen for the compiler's message about a misspelt key. The string literals
// make it quote what was written, where it would otherwise say `string`.
type NeedsKeyOfAField = 'field' & { readonly impossible: never };

/** A display-only column. It cannot edit, sort or filter. */
interface UnknownKey<T> extends Omit<Common<T>, 'sortable' | 'filter'> {
  readonly key: 'actions' | (string & {});
  readonly editor?: NeedsKeyOfAField;
  readonly sortable?: NeedsKeyOfAField | false;
  readonly filter?: NeedsKeyOfAField;
  readonly options?: NeedsKeyOfAField;
  readonly parse?: undefined;
}

interface UnknownKeyWithCell<T> extends UnknownKey<T> {
  readonly cell: NonNullable<AdkColumn<T>['cell']>;
}

interface UnknownKeyWithTd<T> extends UnknownKey<T> {
  readonly td: NonNullable<AdkColumn<T>['td']>;
}

interface UnknownKeyWithFormat<T> extends UnknownKey<T> {
  readonly format: NonNullable<AdkColumn<T>['format']>;
}

/** A column as `adkColumns` checks it: a field of `T`, or any key with `cell`, `td` or `format`. */
export type AdkTypedColumn<T> =
  | { [K in AdkPath<T>]: FieldColumn<T, K, AdkValueAt<T, K>> }[AdkPath<T>]
  | UnknownKeyWithCell<T>
  | UnknownKeyWithTd<T>
  | UnknownKeyWithFormat<T>;

/**
 * Declares columns whose keys, editors, options, rules and `parse` results the compiler checks against `T`.
 *
 * ```ts
 * readonly columns = adkColumns<Order>([{ key: 'note', editor: 'text' }]);
 * ```
 */
export function adkColumns<T extends object>(
  columns: readonly NoInfer<AdkTypedColumn<T>>[],
): AdkColumn<T>[] {
  return [...columns] as AdkColumn<T>[];
}
