import { mergeConfig } from 'vitest/config';
import { angularTests } from '../../vitest.config';

const config = angularTests('bench/leaks/tsconfig.json', ['bench/leaks/leaks.ts']);
config.test!.setupFiles = ['bench/leaks/setup.ts', 'tests/setup.ts'];

export default mergeConfig(config, { test: { testTimeout: 0, disableConsoleIntercept: true } });
