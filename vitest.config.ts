import angular from '@analogjs/vite-plugin-angular';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const library = fileURLToPath(new URL('packages/state', import.meta.url));

export default defineConfig({
  plugins: [angular({ tsconfig: 'tsconfig.spec.json' })],
  resolve: {
    alias: [{ find: /^@adk\/state(\/.*)?$/, replacement: `${library}$1/src/index.ts` }],
  },
  test: {
    // Angular resets its TestBed through the global `afterEach`.
    globals: true,
    environment: 'jsdom',
    setupFiles: ['test/setup.ts'],
    include: ['{packages,examples,test}/**/*.spec.ts'],
    restoreMocks: true,
    testTimeout: 30_000,
  },
});
