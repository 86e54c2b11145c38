import { labelOf } from '../names';
import type { Plan } from '../plan';
import { lines } from './code';

export function routesFile({ names, inputs, canCreate }: Plan): string {
  const hasForm = inputs.length > 0;
  const form = `component: ${names.form}, canDeactivate: [adkLeaveGuard]`;
  return lines(
    `import type { Routes } from '@angular/router';`,
    hasForm && [
      `import { adkLeaveGuard } from '@adk/state/record/forms';`,
      `import { ${names.form} } from './${names.one}-form';`,
    ],
    `import { ${names.list} } from './${names.one}-list';`,
    '',
    'export default [',
    `  { path: '', component: ${names.list}, title: '${labelOf(names.many)}' },`,
    canCreate && `  { path: 'new', ${form} },`,
    hasForm && `  { path: ':id', ${form} },`,
    '] satisfies Routes;',
  );
}
