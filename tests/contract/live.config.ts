import { angularTests } from '../../vitest.config';

export default angularTests('tests/tsconfig.json', ['tests/contract/*.live.ts']);
