import { expect, type BrowserContextOptions, type Locator } from '@playwright/test';
import { pressOn, tabTo } from './keyboard';

/** One way to work the page. Text is always typed, on a real keyboard or on the screen's. */
export interface User {
  readonly device: BrowserContextOptions;
  /** Presses a button. */
  press(button: Locator): Promise<void>;
  /** Goes to a text field. */
  enter(field: Locator): Promise<void>;
}

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

export const USERS: Record<string, User> = {
  mouse: { device: {}, press: (button) => button.click(), enter: (field) => field.click() },
  keyboard: { device: {}, press: (button) => pressOn(button), enter: tabTo },
  touch: { device: PHONE, press: (button) => button.tap(), enter: (field) => field.tap() },
};

/** Types into a field that has the focus, or is about to get it. */
export async function typeIn(field: Locator, keys: string): Promise<void> {
  await expect(field).toBeFocused();
  await field.page().keyboard.type(keys);
}
