import { expect, it } from 'vitest';
import { formatLocaleNumber, parseLocaleNumber } from '@adk/state/internal';

it.each([
  ['en-US', ' ', null],
  ['en-US', '1,250.5', 1250.5],
  ['en-US', '-.5', -0.5],
  ['en-US', '5.', 5],
  ['en-US', '-0', 0],
  ['en-US', '1e3', 1000],
  ['en-US', '2.500', 2.5],
  ['en-US', '\u22125', -5],
  ['en_US', '007.10', 7.1],
  ['de-DE', '2.500', 2500],
  ['de-DE', '1.234.567,89', 1234567.89],
  ['de-DE', '2,500', 2.5],
  ['de-DE', '12.50', 12.5],
  ['fr-FR', '1 250,5', 1250.5],
  ['fr-FR', '1\u202f250\u00a0000', 1250000],
  ['de-CH', "1'250.5", 1250.5],
  ['de-CH', '1’250', 1250],
  ['en-IN', '12,34,567.5', 1234567.5],
  ['en-IN', '1,234,567', 1234567],
  ['ar-EG', '\u061c-١٬٢٥٠٫٥', -1250.5],
  ['fa-IR', '۱۲٫۵', 12.5],
  ['ja-JP', '－１，２５０．５', -1250.5],
])('reads under %s %j as %s', (locale, text, value) => {
  expect(parseLocaleNumber(text, locale)).toBe(value);
});

it.each([
  ['en-US', ['12,50', '0,125', '1,2345', '12,34,567', ',500', '1.5,000', '1.2.3', '1_000', '1 2']],
  ['en-US', ['-', '.', 'e3', '5-', '0x10', 'Infinity', '$5', '10²', '½', '1e999', '1e-999']],
  ['en-US', ['9007199254740993', '0.12345678901234567890']],
  ['de-DE', ['1,250.5', '1234.567', '0.125', '1.25,5', '1.2.3']],
  ['fr-FR', ['2.500', '12 50']],
])('refuses under %s %j', (locale, texts) => {
  expect(texts.filter((text) => !Number.isNaN(parseLocaleNumber(text, locale)))).toEqual([]);
});

it('reads back what it writes, and what Intl writes', () => {
  for (const locale of [
    'en',
    'de',
    'de-AT',
    'de-CH',
    'fr',
    'es',
    'sv',
    'hi',
    'ar-EG',
    'bn',
    'he',
  ]) {
    for (const value of [0, 2.5, -1234.567, 1234567, 0.1 + 0.2, 1.234e-7, 1.5e21]) {
      expect(parseLocaleNumber(formatLocaleNumber(value, locale), locale)).toBe(value);
    }
    expect(parseLocaleNumber((-1234567.125).toLocaleString(locale), locale)).toBe(-1234567.125);
  }
  expect(formatLocaleNumber(12345.5, 'de-DE')).toBe('12345,5');
});
