import { expect, type Page } from '@playwright/test';
import { seed } from '../../examples/todos/seed.js';
import { row, rows, status } from './table-page';

/** The first data, in the order that the app shows it: newest first. */
export const todos = seed().todos.reverse();
export const titles = todos.map((todo) => todo.title);
export const byAlphabet = new Intl.Collator('en').compare;

export const checkbox = (page: Page, place: number) =>
  page.getByRole('checkbox', { name: titles[place - 1] });
export const statusFilter = (page: Page) => page.getByRole('combobox', { name: 'Status' });
export const action = (page: Page, title: string, name: string) =>
  row(page, title).getByRole('button', { name, exact: true });
export const ticked = (page: Page) => rows(page).getByRole('checkbox', { checked: true });
export const pageCheckbox = (page: Page) =>
  page.getByRole('checkbox', { name: 'Select all rows shown' });

export const undoNotice = (page: Page) => page.locator('adk-undo-notice');

/** Skips the time in which a delete can be undone. It needs `page.clock.install()`. */
export async function letDeletesGo(page: Page) {
  await expect(undoNotice(page)).toContainText('Deleted');
  await page.clock.fastForward(5000);
  await expect(undoNotice(page)).not.toContainText('Deleted');
}

export async function expectRows(page: Page, from: number, to: number) {
  await expect(rows(page)).toContainText(titles.slice(from - 1, to));
  await expect(rows(page)).toHaveCount(to - from + 1);
}

export async function expectLoaded(page: Page, from: number, to: number) {
  await expect(status(page)).toHaveText(`${from}–${to} of 200`);
  await expectRows(page, from, to);
}

export async function open(page: Page) {
  await page.goto('/');
  await expectLoaded(page, 1, 10);
}
