import { expect, type Page } from '@playwright/test';
import { seed } from '../examples/todos/seed.js';

/** The first data, in the order that the app shows it: newest first. */
export const todos = seed().todos.reverse();
export const titles = todos.map((todo) => todo.title);

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const checkbox = (page: Page, place: number) =>
  page.getByRole('checkbox', { name: titles[place - 1] });
export const ticked = (page: Page) => page.getByRole('checkbox', { checked: true });

export async function expectRows(page: Page, from: number, to: number) {
  await expect(page.getByRole('listitem')).toContainText(titles.slice(from - 1, to));
  await expect(page.getByRole('listitem')).toHaveCount(to - from + 1);
}

export async function expectLoaded(page: Page, from: number, to: number) {
  await expect(page.getByRole('status')).toHaveText(`${from}–${to} of 200`);
  await expectRows(page, from, to);
}

export async function open(page: Page) {
  await page.goto('/');
  await expectLoaded(page, 1, 10);
}
