import { jsonServerV1Dialect } from '@adk/state/http';
import { describeContract } from './contract';
import { startJsonServerV1 } from './servers/start';

describeContract('json-server 1.x', {
  start: startJsonServerV1,
  path: '/parts',
  dialect: jsonServerV1Dialect({ searchFields: ['name'], booleanFields: ['sold'] }),
});
