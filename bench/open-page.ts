import { chromium, type Browser, type Page } from '@playwright/test';
import { findChromium } from '../tests/browser/chromium';

/** Starts a Chromium whose pages can collect their garbage. */
export function launch(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--js-flags=--expose-gc'],
  });
}

/** Opens a built benchmark at `#screen`, in a process of its own. Its files come through no server. */
export async function openPage(
  browser: Browser,
  folder: string,
  screen: string,
  onFile?: (path: string) => void,
): Promise<Page> {
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(screen, error));
  await page.route('**', (route) => {
    const path = `${folder}/dist/browser${new URL(route.request().url()).pathname}`;
    onFile?.(path);
    // Only an isolated page has a clock that counts microseconds.
    const headers = {
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    };
    return route.fulfill({ path, headers });
  });
  await page.goto(`http://localhost/index.html#${screen}`);
  return page;
}
