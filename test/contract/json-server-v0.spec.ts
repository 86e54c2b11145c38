import { jsonServerV0Dialect } from '@adk/state/http';
import { describeContract } from './contract';
import { startJsonServerV0 } from './servers/start';

describeContract('json-server 0.17', {
  start: startJsonServerV0,
  path: '/parts',
  dialect: jsonServerV0Dialect(),
});
