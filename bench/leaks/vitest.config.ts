import { mergeConfig } from 'vitest/config';
import { angularTests } from '../../vitest.config';

const config = angularTests('bench/leaks/tsconfig.json', ['bench/leaks/leaks.ts']);
config.test!.setupFiles = ['bench/leaks/setup.ts', 'tests/setup.ts'];

export default mergeConfig(config, {
  // The optimizer keeps lists of its own on the heap, which grow for as long as it finds work.
  test: { execArgv: ['--no-opt'], testTimeout: 0, disableConsoleIntercept: true },
});
