import { drfDialect } from '@adk/state/http';
import { startDrf } from './servers/start';
import { describeWrites } from './writes';

for (const paging of ['page', 'offset', 'cursor'] as const) {
  describeWrites(`Django REST framework by ${paging}`, {
    start: startDrf,
    path: `/${paging}/parts/`,
    dialect: drfDialect({ paging }),
    django: true,
  });
}
