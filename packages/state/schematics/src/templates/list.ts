import { labelOf } from '../names';
import type { Plan, Shown } from '../plan';
import { attribute, expression, indent, lines, literal, member } from './code';

export function listFile(plan: Plan): string {
  const { names, prefix, columns } = plan;
  const hasForm = plan.inputs.length > 0;
  return lines(
    `import { ChangeDetectionStrategy, Component, inject } from '@angular/core';`,
    hasForm && [
      `import { ActivatedRoute, Router, RouterLink } from '@angular/router';`,
      `import type { ID } from '@adk/state';`,
    ],
    `import { ADK_UI } from '@adk/state/ui';`,
    `import { adkColumns } from '@adk/state/ui/table';`,
    `import { ${names.directive}, type ${names.row} } from './${names.many}';`,
    '',
    '@Component({',
    `  selector: ${literal(`${prefix}-${names.one}-list`)},`,
    `  hostDirectives: [${names.directive}],`,
    `  imports: [ADK_UI${hasForm ? ', RouterLink' : ''}],`,
    '  changeDetection: ChangeDetectionStrategy.OnPush,',
    `  host: { class: 'adk-screen' },`,
    `  templateUrl: './${names.one}-list.html',`,
    "  styles: 'h2 { flex: 1; margin: 0; } a { color: var(--adk-accent); }',",
    '})',
    `export class ${names.list} {`,
    hasForm && [
      '  private readonly route = inject(ActivatedRoute);',
      '  private readonly router = inject(Router);',
    ],
    `  protected readonly rows = inject(${names.directive}, { self: true });`,
    `  protected readonly columns = adkColumns<${names.row}>([`,
    indent(
      2,
      columns.map((field) => column(field, plan)),
    ),
    '  ]);',
    hasForm && [
      '',
      '  protected readonly edit = (id: ID) =>',
      `    this.router.navigate(['.', id], { relativeTo: this.route, queryParamsHandling: 'preserve' });`,
    ],
    '}',
  );
}

function column({ name, kind, optional, nullable }: Shown, { canSort, columns }: Plan): string {
  const value = member('row', name);
  const orBlank = (shown: string): string =>
    optional || nullable ? `(${value} == null ? '' : ${shown})` : `(${shown})`;
  const members = [
    `key: ${literal(name)}`,
    `header: ${literal(labelOf(name))}`,
    canSort && 'sortable: true',
    kind === 'number' && name !== columns[0].name && `class: 'adk-number'`,
    kind === 'boolean' && `format: (row) => ${orBlank(`${value} ? 'Yes' : 'No'`)}`,
    (kind === 'timestamp' || kind === 'localTime') &&
      `format: (row) => (${value} ? new Date(${value}).toLocaleString() : '')`,
  ];
  return `{ ${members.filter(Boolean).join(', ')} },`;
}

export function listMarkup({
  names,
  id,
  columns: [first],
  inputs,
  canCreate,
  canSearch,
}: Plan): string {
  const [idValue, title] = [id, first].map(({ name }) => member('row', name, expression));
  const table = `<table adk-table aria-label="${labelOf(names.many)}" [adkColumns]="columns">`;
  const linkedTable = [
    table,
    `  <ng-template ${attribute('adkCell', first.name)} [adkOf]="rows.list" let-row>`,
    `    <a [routerLink]="['.', ${idValue}]" queryParamsHandling="preserve">{{ ${first === id ? idValue : `${title} || ${idValue}`} }}</a>`,
    '  </ng-template>',
    '</table>',
  ];
  return lines(
    '<div class="adk-toolbar">',
    `  <h2>${labelOf(names.many)}</h2>`,
    canSearch && '  <input adk-search-box placeholder="Search" />',
    canCreate &&
      `  <button class="adk-primary" routerLink="new" queryParamsHandling="preserve">New ${names.one.replaceAll('-', ' ')}</button>`,
    '</div>',
    '<div class="adk-scroll">',
    indent(1, inputs.length > 0 ? linkedTable : `${table}</table>`),
    '</div>',
    '<adk-paginator />',
    inputs.length > 0 ? '<adk-write-notice [adkEdit]="edit" />' : '<adk-write-notice />',
  );
}
