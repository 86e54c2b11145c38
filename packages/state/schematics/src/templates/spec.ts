import type { Edited, Plan, Shown } from '../plan';
import { indent, key, lines, literal, member, type Lines } from './code';

const EXAMPLES = {
  boolean: true,
  date: '2030-01-31',
  timestamp: '2030-01-31T12:00:00.000Z',
  localTime: '2030-01-31T12:00:00',
};

/** Tests that run on Vitest and on Jasmine. */
export function specFile(plan: Plan): string {
  const { names, id, columns, inputs } = plan;
  const fields = new Set([id, ...columns, ...inputs.filter(({ writeOnly }) => !writeOnly)]);
  const idOf = id.name === 'id' ? '' : `, { idOf: (row) => ${member('row', id.name)} }`;
  const typed = inputs.find(
    ({ name, kind, writeOnly, input }) =>
      kind === 'text' &&
      !writeOnly &&
      !input.choices &&
      !input.multiline &&
      !input.format &&
      name !== id.name &&
      /^\w+$/.test(name),
  );
  return lines(
    `import { TestBed } from '@angular/core/testing';`,
    `import { provideRouter } from '@angular/router';`,
    `import { RouterTestingHarness } from '@angular/router/testing';`,
    `import { provideAdkSource } from '@adk/state';`,
    `import { AdkUrlSync } from '@adk/state/router';`,
    `import { fakeSource } from '@adk/state/testing';`,
    typed && `import { ${names.form} } from './${names.one}-form';`,
    `import { ${names.directive}, type ${names.row} } from './${names.many}';`,
    `import routes from './${names.many}.routes';`,
    '',
    'const ROW = {',
    indent(
      1,
      Array.from(fields, (field) => `${key(field.name)}: ${literal(exampleOf(field))},`),
    ),
    `} as ${names.row};`,
    '',
    'async function open(url: string) {',
    `  const source = fakeSource([ROW]${idOf});`,
    '  const add = { providers: [provideAdkSource(() => source)] };',
    `  TestBed.configureTestingModule({ providers: [provideRouter([{ path: '${names.many}', children: routes }])] });`,
    `  TestBed.overrideDirective(${names.directive}, { add });`,
    typed && `  TestBed.overrideComponent(${names.form}, { add });`,
    '  await TestBed.compileComponents();',
    '  const { fixture } = await RouterTestingHarness.create(url);',
    '  await fixture.whenStable();',
    '  fixture.detectChanges();',
    '  return { source, fixture, page: fixture.nativeElement as HTMLElement };',
    '}',
    '',
    `describe('${names.directive}', () => {`,
    `  it('lists the rows', async () => {`,
    '    // Any piece can be replaced. Without this one, the page in the URL is ignored.',
    '    TestBed.overrideDirective(AdkUrlSync, { add: { providers: [{ provide: AdkUrlSync, useValue: {} }] } });',
    `    const { source, page } = await open('/${names.many}?page=2');`,
    '',
    '    expect(source.requests[0].query?.page).toBe(1);',
    `    expect(page.querySelector('tbody')?.textContent).toContain(${literal(String(exampleOf(columns[0])))});`,
    '  });',
    typed && indent(1, saveTest(plan, typed)),
    '});',
  );
}

function saveTest({ names, id }: Plan, { name }: Edited): Lines {
  return [
    '',
    `it('saves a change', async () => {`,
    `  const { source, fixture, page } = await open(${literal(`/${names.many}/${encodeURIComponent(exampleOf(id))}`)});`,
    `  const input = page.querySelector<HTMLInputElement>('[formControlName="${name}"]')!;`,
    `  input.value = 'B';`,
    `  input.dispatchEvent(new Event('input'));`,
    `  page.querySelector('form')!.dispatchEvent(new Event('submit'));`,
    '  await fixture.whenStable();',
    '',
    `  expect(${member('source.rows[0]', name)}).toBe('B');`,
    '});',
  ];
}

/** A value that the field's type and rules allow. */
function exampleOf({ kind, input, choices }: Shown): string | number | boolean {
  if (choices)
    return (
      input?.choices?.find((choice) => choice !== '' && choices.includes(choice)) ?? choices[0]
    );
  if (kind === 'number') return input?.min ?? Math.min(input?.max ?? 1, 1);
  if (kind !== 'text') return EXAMPLES[kind];
  return input?.format === 'email' ? 'a@example.com' : 'Example'.slice(0, input?.maxLength);
}
