import { expect, type Page } from '@playwright/test';
import { seed } from '../../examples/products/seed.js';
import { pressOn } from './keyboard';
import { button, editor, rows, status } from './table-page';

export const { products } = seed();
export const [first] = products;

export const cell = (page: Page, key: string) => rows(page).first().locator(`[data-column=${key}]`);
export const details = (page: Page) => button(page, `Details of ${first.name}`);
export const field = (page: Page, label: string) => page.getByRole('dialog').getByLabel(label);

export async function open(page: Page) {
  await page.goto('/');
  await expect(status(page)).toHaveText('1–10 of 10,000');
}

export async function edit(page: Page, key: string, keys: string) {
  await pressOn(cell(page, key).getByRole('button'));
  await expect(editor(page)).toBeFocused();
  await page.keyboard.type(keys);
}
