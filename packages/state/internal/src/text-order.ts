import { mistake } from './checks';

/** Orders text by the alphabet of `locale`, with "item 2" before "item 10". */
export function textOrder(owner: string, locale: string): (a: string, b: string) => number {
  try {
    // Angular accepts `en_US`, and `Intl` does not.
    return new Intl.Collator(locale.replaceAll('_', '-'), { numeric: true }).compare;
  } catch {
    throw mistake(`${owner}: locale`, locale, 'Use a language tag, such as "en-US".');
  }
}
