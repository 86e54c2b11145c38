import { drfDialect } from '@adk/state/http';
import { describeContract } from './contract';
import { describeDays } from './days';
import { startDrf } from './servers/start';

for (const paging of ['page', 'offset', 'cursor'] as const) {
  describeContract(`Django REST framework by ${paging}`, {
    start: startDrf,
    path: `/${paging}/parts/`,
    dialect: drfDialect({ paging }),
    size: (limit) => Math.min(limit, 15),
    ...(paging === 'cursor' && { uncounted: true }),
  });
}

describeContract('Django REST framework with a stock paginator, which ignores the size', {
  start: startDrf,
  path: '/stock/parts/',
  dialect: drfDialect(),
  size: () => 10,
});

describeDays('Django REST framework', {
  start: startDrf,
  path: '/page/parts/',
  dialect: drfDialect(),
  django: true,
});
