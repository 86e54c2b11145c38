import { jsonServerV1Dialect } from '@adk/state/http';
import { describeContract } from './contract';
import { describeDays } from './days';
import { startJsonServerV1 } from './servers/start';
import { describeWrites } from './writes';

const backEnd = {
  start: startJsonServerV1,
  path: '/parts',
  dialect: jsonServerV1Dialect({ searchFields: ['name'], booleanFields: ['sold'] }),
};

describeContract('json-server 1.x', backEnd);
describeDays('json-server 1.x', backEnd);
describeWrites('json-server 1.x', backEnd);
