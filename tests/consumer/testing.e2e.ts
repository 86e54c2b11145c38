import { expect } from '@playwright/test';
import { test } from './fixtures';

for (const [helper, result] of Object.entries({
  fakeSource: [1, 2, 3],
  provideAdkDevtools: 'First load',
  mockDirective: 7,
  collectionHandlers: { items: [{ id: '2' }], total: 2 },
})) {
  test(`${helper} works in a browser`, async ({ page, errors }) => {
    await page.goto(`/?${helper}`);
    await expect.soft(page).toHaveTitle(JSON.stringify(result));
    expect(errors).toEqual([]);
  });
}
