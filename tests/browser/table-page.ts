import { expect, type Page, type Route } from '@playwright/test';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const rows = (page: Page) => page.locator('tbody > tr:not([data-state])');
export const row = (page: Page, text: string) => rows(page).filter({ hasText: text });
export const editor = (page: Page) => page.getByRole('table').getByRole('textbox');
export const notice = (page: Page) => page.locator('adk-write-notice');
export const pending = (page: Page) => rows(page).and(page.locator('[data-pending]'));
export const status = (page: Page) => page.getByRole('navigation').getByRole('status');

export const refuse = (route: Route) =>
  route.fulfill({
    status: 409,
    contentType: 'application/problem+json',
    json: { detail: 'Not today.' },
  });

export const fail = (route: Route) => route.fulfill({ status: 500 });

/** Holds back the next request with this method. The result waits for it, and hands it over. */
export async function hold(page: Page, method: string, url = '**/api/**') {
  let held: Route | undefined;
  await page.route(url, async (route) => {
    if (held || route.request().method() !== method) await route.fallback();
    else held = route;
  });
  return async () => {
    await expect.poll(() => !!held).toBe(true);
    return held!;
  };
}

export const settled = (page: Page) =>
  expect(page.locator('[aria-busy=true], [data-pending]')).toHaveCount(0);

export async function reload(page: Page) {
  await settled(page);
  await page.reload();
}

/** Stops the page's clock, so that a slow machine cannot put a pause between two steps. */
export async function pauseClock(page: Page) {
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 20_000);
}
