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

/** Expects no violation of axe's default rules, with the page as it is. */
export async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

/** The visible controls that are less than 44 px wide or high. */
export function smallTargets(page: Page): Promise<string[]> {
  return page.locator('a, button, input, select, textarea').evaluateAll((controls) =>
    controls.flatMap((control) => {
      const { width, height } = control.getBoundingClientRect();
      const small =
        control.checkVisibility({ visibilityProperty: true }) && Math.min(width, height) < 43.99;
      return small ? [`${width} by ${height}: ${control.outerHTML}`] : [];
    }),
  );
}

/**
 * Expects no axe violation and no sideways scroll: dark on a phone, and light on a desktop. On the
 * phone, it also expects every control to be large enough for a finger.
 */
export async function audit(page: Page): Promise<void> {
  for (const { colorScheme, width } of LOOKS) {
    await page.emulateMedia({ colorScheme });
    // The whole page fits, so the notice is in its own place and not over a row.
    await page.setViewportSize({ width, height: 1600 });
    // A saving row fades to the new colors.
    await expect.poll(() => page.evaluate(() => document.getAnimations().length)).toBe(0);
    expect.soft(await violations(page), colorScheme).toEqual([]);
    if (width < 640) expect.soft(await smallTargets(page)).toEqual([]);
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
  await expect(rows(page)).toHaveCount(10);
  await audit(page);

  await page.getByRole('searchbox').fill('no such thing');
  await expect(page.getByRole('table').getByRole('status')).toContainText(noMatch);
  await expect(status(page)).toHaveText('0 rows');
  await audit(page);
}
