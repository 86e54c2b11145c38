import angular from '@analogjs/vite-plugin-angular';
import { fileURLToPath } from 'node:url';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const library = fileURLToPath(new URL('packages/state', import.meta.url));

/** Runs the files in `include`, which `tsconfig` must cover. The docs check uses it too. */
export function angularTests(tsconfig: string, include: string[]): ViteUserConfig {
  return defineConfig({
    plugins: [angular({ tsconfig })],
    resolve: {
      alias: [{ find: /^@adk\/state(\/.*)?$/, replacement: `${library}$1/src/index.ts` }],
    },
    test: {
      // The plugin's default pool loads Angular once for many files, and lacks streams that msw needs.
      pool: 'forks',
      // By default one core is left idle, which on two cores doubles the time.
      maxWorkers: '100%',
      // Angular resets its TestBed through the global `afterEach`.
      globals: true,
      environment: 'jsdom',
      setupFiles: ['tests/setup.ts'],
      include,
      restoreMocks: true,
      testTimeout: 30_000,
    },
  });
}

export default angularTests('tests/tsconfig.json', ['{packages,examples,tests}/**/*.spec.ts']);
