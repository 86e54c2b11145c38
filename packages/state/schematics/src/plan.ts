import type { AppDialect } from './app/app-dialect';
import { DIALECTS, type Dialect } from './dialects';
import { loose, type Description, type Field, type Input, type Kind } from './fields/field';
import { FileError } from './fields/read-file';
import type { Names } from './names';

const MOST_COLUMNS = 7;

/** A field that a cell or an input can show. */
export type Shown = Field & { kind: Kind };
export type Edited = Shown & { input: Input };

/** Every decision about the generated code. The templates only spell it out. */
export interface Plan {
  names: Names;
  url: string;
  /** The prefix of the app's selectors. */
  prefix: string;
  fields: Field[];
  id: Shown;
  /** The first one links to the form. */
  columns: Shown[];
  /** Without any, there is no form. */
  inputs: Edited[];
  canCreate: boolean;
  canRemove: boolean;
  canSearch: boolean;
  canSort: boolean;
  /** The app's dialect again, with the options that only this collection can give. */
  dialect?: { factory: string; searchFields?: string[]; idField?: string };
  warnings: string[];
}

/** What the command line and the app contribute to a plan. */
export interface Setting extends Pick<Plan, 'names' | 'url' | 'prefix'> {
  id?: string;
  dialect?: AppDialect;
}

export function makePlan(description: Description, setting: Setting): Plan {
  const { names, url, prefix } = setting;
  const shown = description.fields.filter(isShown);
  const id = { ...findId(shown, description, setting), optional: false, nullable: false };
  const others = shown.filter(({ name }) => name !== id.name);

  const listed = others.filter(({ writeOnly }) => !writeOnly);
  const texts = listed.filter(({ kind, choices }) => kind === 'text' && !choices);
  const title = texts.find(({ name }) => /^(name|title|label)$/i.test(name)) ?? texts[0] ?? id;
  const columns = [title, ...listed.filter((field) => field !== title)].slice(0, MOST_COLUMNS);
  const inputs = [...(isChosenByUser(id) ? [id] : []), ...others].filter(
    (field): field is Edited => !!field.input,
  );

  const { warnings, ...abilities } = fitDialect(
    setting.dialect,
    id,
    texts.filter((field) => columns.includes(field)),
  );
  const leftOut = description.fields.filter((field) => field.input && !isShown(field));
  const needed = leftOut.filter(({ input }) => input?.required);
  const unlisted = listed.filter((field) => !columns.includes(field));
  return {
    names,
    url,
    prefix,
    fields: description.fields
      .filter((field) => !isBuiltIn(field))
      .map((field) => (field.name === id.name ? id : field)),
    id,
    columns,
    inputs,
    canCreate: description.canCreate && inputs.length > 0,
    canRemove: description.canRemove,
    ...abilities,
    warnings: [
      ...description.warnings,
      ...warnings,
      ...checkEnvelope(setting.dialect, description.envelope),
      ...about(unlisted, `The list shows ${MOST_COLUMNS} columns, and leaves out`),
      ...about(
        leftOut.filter((field) => !needed.includes(field)),
        'The form has no input for',
      ),
      ...about(needed, 'The server will refuse a new row until you add an input for'),
      ...(inputs.length > 0 ? [] : ['No field can be written, so there is no form.']),
    ],
  };
}

function quoted(fields: Field[]): string {
  return fields.map(({ name }) => JSON.stringify(name)).join(', ');
}

function about(fields: Field[], sentence: string): string[] {
  return fields.length > 0 ? [`${sentence} ${quoted(fields)}.`] : [];
}

/** Every object has a `constructor` or a `toString`, so none fits a type that makes it a text. */
function isBuiltIn({ name }: Field): boolean {
  return name in Object.prototype;
}

/** Tables and forms read a dot as a path. */
function isShown(field: Field): field is Shown {
  return !!field.kind && /^[^.]+$/.test(field.name) && !isBuiltIn(field);
}

function findId(
  shown: Shown[],
  { idParameter, fields }: Description,
  { id, names }: Setting,
): Shown {
  const able = shown.filter(({ kind, writeOnly }) => kind !== 'boolean' && !writeOnly);
  const guesses = [idParameter ?? 'id', 'id', `${names.one}id`, 'uuid'].map(loose);
  const [found] = id
    ? able.filter(({ name }) => name === id)
    : guesses.flatMap((guess) => able.filter(({ name }) => loose(name) === guess));
  if (found) return found;
  const problem = id ? `the rows have no text or number "${id}"` : 'the rows have no id';
  throw new FileError(
    `${problem}. Name the field that identifies one with --id. They have: ${quoted(fields) || 'nothing'}.`,
  );
}

/** A key such as a product's code is typed in. One that is called `id` or is a number is not. */
function isChosenByUser({ name, kind, input }: Shown): boolean {
  return kind === 'text' && !!input?.required && !/id$/i.test(name);
}

type Abilities = Pick<Plan, 'canSearch' | 'canSort' | 'dialect' | 'warnings'>;

/** Offers only what the dialect can send, since it refuses the rest with an error. */
function fitDialect(dialect: AppDialect | undefined, id: Shown, texts: Shown[]): Abilities {
  if (!dialect) return { canSearch: true, canSort: true, warnings: [] };
  const { factory, options, searchNeeds, sortNeeds, hasIdField } = dialect;
  // A dialect of the collection's own would lose the options that the app has given.
  const isFree = options.length === 0;
  const needsIdField = hasIdField && id.name !== 'id';
  const own = {
    ...(searchNeeds === 'searchFields' &&
      texts.length > 0 && { searchFields: texts.map(({ name }) => name) }),
    ...(needsIdField && { idField: id.name }),
  };
  const canSearch = !searchNeeds || options.includes(searchNeeds) || (isFree && !!own.searchFields);
  const canSort = !sortNeeds || options.includes(sortNeeds);
  return {
    canSearch,
    canSort,
    dialect: isFree && Object.keys(own).length > 0 ? { factory, ...own } : undefined,
    warnings: [
      ...(canSearch
        ? []
        : [`There is no search box, since ${factory} has no ${searchNeeds} option yet.`]),
      ...(canSort ? [] : [`No column sorts, since ${factory} has no ${sortNeeds} option yet.`]),
      ...(needsIdField && !isFree
        ? [`Give this source a ${factory} with idField: ${quoted([id])}.`]
        : []),
    ],
  };
}

function checkEnvelope(dialect: AppDialect | undefined, envelope: string | undefined): string[] {
  if (envelope === undefined || !dialect?.envelopes || dialect.options.length > 0) return [];
  if (dialect.envelopes.includes(envelope)) return [];
  const fitting = Object.values<Dialect>(DIALECTS).filter(({ envelopes }) =>
    envelopes?.includes(envelope),
  );
  const advice =
    fitting.map(({ factory }) => `${factory}()`).join(' or ') ||
    `linkHeaderDialect({ itemsKey: ${JSON.stringify(envelope)} })`;
  const place = envelope ? `in ${JSON.stringify(envelope)}` : 'a bare array';
  return [
    `The rows are ${place}, which ${dialect.factory} does not expect. In provideAdkHttp, try ${advice}.`,
  ];
}
