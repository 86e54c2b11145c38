import { defineConfig } from '@playwright/test';
import examples from '../browser/playwright.config';

// `npm run test:package` builds an app, and runs one of these files on it.
export default defineConfig(examples, { testDir: '.', outputDir: '../../test-results/consumer' });
