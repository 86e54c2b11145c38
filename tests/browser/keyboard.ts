import { expect, type Locator } from '@playwright/test';

/** Presses Tab, or Shift+Tab for a target that comes earlier, until the target has the focus. */
export async function tabTo(target: Locator): Promise<void> {
  for (let presses = 0; presses < 100; presses++) {
    const key = await target.evaluate((element) => {
      if (element === document.activeElement) return null;
      const position = element.compareDocumentPosition(document.activeElement!);
      return position & Node.DOCUMENT_POSITION_FOLLOWING ? 'Shift+Tab' : 'Tab';
    });
    if (!key) break;
    await target.page().keyboard.press(key);
  }
  await expect(target).toBeFocused();
}

/** Tabs to the target, and presses a key there. */
export async function pressOn(target: Locator, key = 'Enter'): Promise<void> {
  await tabTo(target);
  await target.page().keyboard.press(key);
}
