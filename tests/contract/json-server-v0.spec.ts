import { jsonServerV0Dialect } from '@adk/state/http';
import { describeContract } from './contract';
import { startJsonServerV0 } from './servers/start';
import { describeWrites } from './writes';

const backEnd = {
  start: startJsonServerV0,
  path: '/parts',
  dialect: jsonServerV0Dialect(),
};

describeContract('json-server 0.17', backEnd);
describeWrites('json-server 0.17', backEnd);
