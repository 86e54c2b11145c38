import { adkGroups, show } from './contenders';
import { compareText, edited, PAGE } from './data';
import type { Case } from './measure';
import { groupedTable, replaceRow } from './tanstack';
import { dbRows, dbTotals } from './tanstack-db';

const KEYS = ['city', 'kind'] as const;
const AGGREGATES = { price: 'sum', units: 'avg', rating: 'max' } as const;
const FIELDS = Object.keys(AGGREGATES);

export const GROUP_CASES: Case[] = [
  {
    title: 'Group by two keys with three aggregates, read 50 entries',
    rows: 100_000,
    speed: { 'TanStack Table': 10 },
    contenders: {
      adk(rows) {
        const { groups } = adkGroups(rows, AGGREGATES);
        return (i) => {
          groups.by(i % 2 ? KEYS.toReversed() : KEYS);
          const entries = groups.rows();
          return Array.from({ length: PAGE }, (_, index) => {
            const entry = entries.at(index)!;
            return entry.kind === 'group' ? Object.values(entry.aggregates) : entry.id;
          });
        };
      },
      'TanStack Table'(rows) {
        // It orders groups as they first occur. Leading with a row of the first spares it a sort.
        const [first] = rows.toSorted((a, b) => compareText(a.city + a.kind, b.city + b.kind));
        const table = groupedTable([first, ...rows.filter((row) => row !== first)], []);
        table.getRowModel();
        return (i) => {
          table.setGrouping(i % 2 ? KEYS.toReversed() : [...KEYS]);
          return table
            .getRowModel()
            .rows.slice(0, PAGE)
            .map((row) =>
              row.getIsGrouped() ? FIELDS.map((field) => row.getValue(field)) : row.original.id,
            );
        };
      },
    },
  },
  {
    title: 'Edit one row under that grouping, read the totals',
    rows: 100_000,
    single: true,
    speed: { 'TanStack Table': 1000, 'TanStack DB': 10 },
    contenders: {
      adk(rows) {
        const { list, groups } = adkGroups(rows, AGGREGATES);
        groups.by(KEYS);
        show(groups.rows);
        show(groups.totals);
        return (i) => {
          list.update(edited(rows, i));
          groups.rows();
          return Object.values(groups.totals()!);
        };
      },
      'TanStack Table'(rows) {
        const table = groupedTable(rows, [...KEYS]);
        return (i) => {
          replaceRow(table, edited(rows, i));
          table.getRowModel();
          return FIELDS.map((field) => table.getColumn(field)!.getAggregationValue());
        };
      },
      'TanStack DB'(rows) {
        const db = dbRows(rows);
        const totals = dbTotals(db);
        return (i) => {
          db.update(edited(rows, i));
          return totals();
        };
      },
    },
  },
];
