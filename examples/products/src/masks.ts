import type { AdkAttachment } from '@adk/state/ui/outlet';
import { MaskitoDirective } from '@maskito/angular';
import type { MaskitoOptions } from '@maskito/core';
import { maskitoNumber, maskitoParseNumber, maskitoStringifyNumber } from '@maskito/kit';

const DOLLARS = {
  locale: 'en-US',
  prefix: '$',
  min: 0,
  max: 999_999.99,
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
};

function mask(maskito: MaskitoOptions): AdkAttachment {
  return { type: MaskitoDirective, inputs: { maskito } };
}

/** Lets through up to six digits. */
export const DIGITS = mask({ mask: /^\d{0,6}$/ });

/** Lets through words, in any script. */
export const LETTERS = mask({ mask: /^[\p{L}\p{M} ]{0,24}$/u });

/** Writes an amount of dollars as it is typed. */
export const CURRENCY = mask(maskitoNumber(DOLLARS));

/** An amount as the currency mask writes it. */
export function formatDollars(amount: number): string {
  return maskitoStringifyNumber(amount, DOLLARS);
}

/** The amount that the currency mask wrote; `NaN` if there is none. */
export function parseDollars(text: string): number {
  return maskitoParseNumber(text, DOLLARS);
}
