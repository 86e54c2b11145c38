import { angularTests } from '../../vitest.config';

export default angularTests('tsconfig.spec.json', ['test/contract/*.live.ts']);
