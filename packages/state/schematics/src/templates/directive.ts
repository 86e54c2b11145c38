import type { Edited, Plan } from '../plan';
import { declaration, indent, key, lines, literal, member, type Lines } from './code';

/** The row type, the source and the domain directive. */
export function directiveFile(plan: Plan): string {
  const { names, id, columns, dialect, canSearch, canSort } = plan;
  const hasOwnId = id.name !== 'id';
  const pieces = [
    'AdkList',
    'AdkPagination',
    canSort && 'AdkSort',
    canSearch && 'AdkFilter',
    'AdkLoader',
    'AdkMutations',
    'AdkUrlSync',
  ];
  const sortKeys = columns.map(({ name }) => literal(name)).join(', ');
  const omitted = plan.inputs.filter(
    ({ kind, input }) => plan.canCreate && input.omitBlank && kind !== 'boolean',
  );
  return lines(
    `import { Directive, type Provider } from '@angular/core';`,
    `import { provideAdkSource } from '@adk/state';`,
    `import { injectAdkCollection${canSort ? ', provideAdkKeys' : ''}${omitted.length > 0 ? ', provideAdkSourceWrapper' : ''} } from '@adk/state/collection';`,
    canSearch && `import { AdkFilter } from '@adk/state/filter';`,
    `import { httpSource${dialect ? `, ${dialect.factory}` : ''} } from '@adk/state/http';`,
    `import { AdkList${hasOwnId ? ', provideAdkList' : ''} } from '@adk/state/list';`,
    `import { AdkLoader } from '@adk/state/loader';`,
    `import { AdkMutations } from '@adk/state/mutations';`,
    `import { AdkPagination } from '@adk/state/pagination';`,
    `import { AdkUrlSync } from '@adk/state/router';`,
    canSort && `import { AdkSort } from '@adk/state/sort';`,
    '',
    `export interface ${names.row} {`,
    indent(
      1,
      plan.fields.map((field) => `${declaration(field)};`),
    ),
    '}',
    '',
    omitted.length > 0 && withoutBlanks(omitted, names.row),
    '/** Says where the rows come from. */',
    `export function ${names.provider}(): Provider[] {`,
    '  return [',
    '    provideAdkSource(() =>',
    `      httpSource<${names.row}>({`,
    indent(4, sourceOptions(plan)),
    '      }),',
    '    ),',
    omitted.length > 0 && '    withoutBlanks,',
    hasOwnId && `    provideAdkList<${names.row}>({ idOf: (row) => ${member('row', id.name)} }),`,
    '  ];',
    '}',
    '',
    '/** The state of the list. Each further capability is one more piece in `hostDirectives`. */',
    '@Directive({',
    `  hostDirectives: [${pieces.filter(Boolean).join(', ')}],`,
    '  providers: [',
    `    ${names.provider}(),`,
    canSort && `    provideAdkKeys<${names.row}>({ sort: [${sortKeys}], filter: [] }),`,
    '  ],',
    '})',
    `export class ${names.directive} {`,
    `  readonly collection = injectAdkCollection<${names.row}>();`,
    '  readonly list = this.collection.piece(AdkList);',
    '}',
  );
}

function withoutBlanks(fields: Edited[], row: string): Lines {
  return [
    `const OPTIONAL = [${fields.map(({ name }) => literal(name)).join(', ')}];`,
    '',
    '/** Leaves blank optional fields out of a new row, since the server may refuse a blank. */',
    `const withoutBlanks = provideAdkSourceWrapper<${row}>(() => (next) => ({`,
    '  ...next,',
    '  create: (draft, ...rest) => {',
    `    const kept = Object.entries(draft).filter(([name, value]) => !OPTIONAL.includes(name) || (value ?? '') !== '');`,
    '    return next.create!(Object.fromEntries(kept), ...rest);',
    '  },',
    '}));',
    '',
  ];
}

function sourceOptions({ url, dialect, id, columns }: Plan): string {
  const options = [
    dialect?.searchFields && `searchFields: [${dialect.searchFields.map(literal).join(', ')}]`,
    dialect?.idField && `idField: ${literal(dialect.idField)}`,
  ];
  const types = [...new Set([id, ...columns])]
    .filter(({ kind }) => kind !== 'localTime')
    .map(
      ({ name, kind, nullable, optional }) =>
        `${key(name)}: '${kind}${nullable || optional ? '?' : ''}',`,
    );
  return lines(
    `url: ${literal(url)},`,
    dialect && `dialect: ${dialect.factory}({ ${options.filter(Boolean).join(', ')} }),`,
    'fields: {',
    indent(1, types),
    '},',
  );
}
