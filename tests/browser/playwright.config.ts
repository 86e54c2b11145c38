import { defineConfig } from '@playwright/test';
import { findChromium } from './chromium';

export default defineConfig({
  testDir: '.',
  outputDir: '../../test-results/browser',
  testMatch: '*.e2e.ts',
  fullyParallel: true,
  forbidOnly: !!process.env['CI'],
  // Generous, since only a failing test waits this long and the machine may be busy.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    actionTimeout: 20_000,
    trace: 'retain-on-failure',
    launchOptions: { executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] },
  },
});
