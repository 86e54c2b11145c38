import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';

const TEMPLATES = [
  '<ng-template adkCell="a" [adkOf]="list" let-row>{{ row.name.length }}</ng-template>',
  '<ng-template adkCell="b" [adkOf]="list" let-row>{{ row.notInList }}</ng-template>',
  '<ng-template adkCell="c" [adkOf]="rows" let-row>{{ row.notInArray }}</ng-template>',
  '<ng-template adkRow [adkOf]="list" let-row>{{ row.name }} {{ row.notInRow }}</ng-template>',
  '<ng-template adkError let-error>{{ error.status }} {{ error.notInError }}</ng-template>',
];

const SOURCE = `
  import { Component, inject } from '@angular/core';
  import { AdkList } from '@adk/state/list';
  import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
  interface Fruit { id: number; name: string }
  @Component({
    imports: [ADK_TABLE],
    template: \`<table adk-table [adkColumns]="columns" (adkEdited)="$event.row.notInEdit">
      ${TEMPLATES.join('\n')}
    </table>\`,
  })
  export class Page {
    list = inject<AdkList<Fruit>>(AdkList);
    rows: Fruit[] = [];
    columns: AdkColumn<Fruit>[] = [];
  }`;

it("knows the row's type under strict templates, and refuses what it lacks", async () => {
  mkdirSync('.cache', { recursive: true });
  const folder = mkdtempSync('.cache/table-');
  try {
    const config = {
      extends: '../../tsconfig.json',
      compilerOptions: { noEmit: true },
      include: ['page.ts'],
    };
    writeFileSync(join(folder, 'page.ts'), SOURCE);
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
    const ngc = ['node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js', '-p', folder];
    const output = await new Promise<string>((resolve) =>
      execFile(process.execPath, ngc, (_error, out, errors) => resolve(out + errors)),
    );
    const errors = output.split('\n').filter((line) => /(TS|NG)\d+:/.test(line));
    expect(
      errors.map((line) => /Property '(\w+)' does not exist/.exec(line)?.[1] ?? line).sort(),
    ).toEqual(['notInArray', 'notInEdit', 'notInError', 'notInList', 'notInRow']);
  } finally {
    rmSync(folder, { recursive: true });
  }
}, 120_000);
