import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { button, hold, rows, status } from './table-page';

// These tags take in every rule, also those that axe leaves off unless asked.
const TAGS = [
  ...['wcag2a', 'wcag2aa', 'wcag2aaa', 'wcag21a', 'wcag21aa', 'wcag22aa'],
  ...['best-practice', 'experimental', 'deprecated'],
];

const LOOKS = [
  { colorScheme: 'dark', width: 360 },
  { colorScheme: 'light', width: 1280 },
] as const;

async function violations(page: Page): Promise<string[]> {
  const results = await new AxeBuilder({ page }).withTags(TAGS).analyze();
  return results.violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
  );
}

/** Expects no axe violation and no sideways scroll: dark on a phone, and light on a desktop. */
export async function audit(page: Page): Promise<void> {
  for (const { colorScheme, width } of LOOKS) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    expect.soft(await violations(page), colorScheme).toEqual([]);
    const scrollWidth = await page.evaluate(() => document.documentElement.scrollWidth);
    expect.soft(scrollWidth, 'the width of the page').toBeLessThanOrEqual(width);
  }
}

/** Audits an example as it loads, fails, recovers, and then finds nothing and says `noMatch`. */
export async function auditLoading(page: Page, noMatch: string): Promise<void> {
  const load = await hold(page, 'GET');
  await page.goto('/');
  await expect(page.getByRole('table')).toContainText('Loading…');
  await audit(page);

  await (await load()).fulfill({ status: 500 });
  await expect(page.getByRole('alert')).toContainText('500');
  await audit(page);

  await button(page, 'Retry').click();
  await expect(rows(page)).toHaveCount(10, { timeout: 20_000 });
  await audit(page);

  await page.getByRole('searchbox').fill('no such thing');
  await expect(status(page)).toHaveText(noMatch);
  await audit(page);
}
