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

const BOUND = `
  import { Component } from '@angular/core';
  import type { AdkCollection } from '@adk/state/collection';
  import { AdkSort } from '@adk/state/sort';
  import { AdkLoadMore, AdkRowCheckbox, AdkSortHeader } from '@adk/state/ui/controls';
  import { ADK_TABLE, adkColumns } from '@adk/state/ui/table';
  interface Fruit { code: string; name: string }
  @Component({
    imports: [ADK_TABLE, AdkLoadMore, AdkRowCheckbox, AdkSortHeader],
    template: \`
      <table adk-table [adkFor]="fruit" [adkColumns]="columns" (adkEdited)="$event.row.name">
        <ng-template adkCell="a" [adkOf]="fruit" let-row>{{ row.name }} {{ row.notInCell }}</ng-template>
      </table>
      <table adk-table [adkFor]="fruit" (adkEdited)="$event.row.notInEdit"></table>
      <table adk-table [adkFor]="fruit" [adkColumns]="others"></table>
      <button adk-load-more [adkFor]="fruit"></button>
      <input adk-row-checkbox adkId="a" [adkFor]="fruit" />
      <b adk-sort-header adkKey="name" [adkFor]="sort"></b>\`,
  })
  export class Page {
    fruit!: AdkCollection<Fruit>;
    sort = (null! as AdkCollection<Fruit>).piece(AdkSort);
    columns = adkColumns<Fruit>([{ key: 'name' }]);
    others = adkColumns<{ total: number }>([{ key: 'total' }]);
  }`;

/** The compiler's errors; of a missing property, only its name. */
async function errorsIn(source: string) {
  mkdirSync('.cache', { recursive: true });
  const folder = mkdtempSync('.cache/table-');
  try {
    const config = {
      extends: '../../tsconfig.json',
      compilerOptions: { noEmit: true },
      include: ['page.ts'],
    };
    writeFileSync(join(folder, 'page.ts'), source);
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
    const ngc = ['node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js', '-p', folder];
    const output = await new Promise<string>((resolve) =>
      execFile(process.execPath, ngc, (_error, out, errors) => resolve(out + errors)),
    );
    const errors = output.split('\n').filter((line) => /(TS|NG)\d+:/.test(line));
    return errors.map((line) => /Property '(\w+)' does not exist/.exec(line)?.[1] ?? line).sort();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

it("knows the row's type under strict templates, and refuses what it lacks", async () => {
  expect(await errorsIn(SOURCE)).toEqual([
    'notInArray',
    'notInEdit',
    'notInError',
    'notInList',
    'notInRow',
  ]);
}, 120_000);

it("takes the row's type from a bound collection, and refuses another type's columns", async () => {
  expect(await errorsIn(BOUND)).toEqual([
    expect.stringMatching(/Fruit.*not assignable|not assignable.*Fruit/),
    'notInCell',
    'notInEdit',
  ]);
}, 120_000);
