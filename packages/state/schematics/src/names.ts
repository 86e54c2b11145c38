import { SchematicsException, strings } from '@angular-devkit/schematics';

/** The names that generated files import or use, which a row type or a directive must not hide. */
const TAKEN =
  /^(Adk.*|ActivatedRoute|Array|Component|Date|Directive|Event|FormControl|FormGroup|Object|Partial|Promise|Record|Router|RouterLink|Routes|String|Number|Boolean|Symbol|TestBed)$/;

/** What a collection's files, classes and headings are called. */
export interface Names {
  /** `order-lines` */
  many: string;
  /** `order-line` */
  one: string;
  /** `OrderLine` */
  row: string;
  /** `OrderLines` */
  directive: string;
  /** `OrderLineList` */
  list: string;
  /** `OrderLineForm` */
  form: string;
  /** `provideOrderLines` */
  provider: string;
}

export function namesOf(name: string, singular?: string): Names {
  const many = dashed(name);
  const one = singular ? dashed(singular) : singularOf(many);
  const [Many, One] = [many, one].map(strings.classify);
  return {
    many,
    one,
    row: TAKEN.test(One) ? `${One}Row` : One,
    directive: TAKEN.test(Many) || Many === One ? `${Many}Collection` : Many,
    list: `${One}List`,
    form: `${One}Form`,
    provider: `provide${Many}Source`,
  };
}

function dashed(name: string): string {
  if (/^[a-z][a-z\d]*([-_ ][a-z\d]+)*$/i.test(name)) return strings.dasherize(name);
  throw new SchematicsException(
    `"${name}" cannot name a class. Start with a letter, and use A to Z, digits and dashes, as in order-lines.`,
  );
}

/** Covers regular English plurals. `--singular` is there for the rest. */
function singularOf(plural: string): string {
  if (/(ss|us|is|news|series)$/.test(plural)) return plural;
  if (/(ss|x|ch|sh|status)es$/.test(plural)) return plural.slice(0, -2);
  return plural.replace(/(?<=[^aeiou])(?<!mov|cook)ies$/, 'y').replace(/(?<=[^-])s$/, '');
}

/** A name as a label: `placedAt` and `placed_at` become "Placed at". */
export function labelOf(name: string): string {
  const words = name
    .replace(/(?<=[\p{Ll}\d])\p{Lu}(?=\p{Ll})/gu, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})-|_/gu, ' ')
    .trim();
  return words.replace(/^./u, (letter) => letter.toUpperCase()) || name;
}
