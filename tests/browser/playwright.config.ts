import { defineConfig } from '@playwright/test';
import { findChromium } from './chromium';

export default defineConfig({
  testDir: '.',
  outputDir: '../../test-results/browser',
  testMatch: '*.e2e.ts',
  fullyParallel: true,
  forbidOnly: !!process.env['CI'],
  reporter: 'list',
  use: {
    trace: 'retain-on-failure',
    launchOptions: { executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] },
  },
});
