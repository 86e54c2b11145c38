import { Component, inject, LOCALE_ID, signal, type Provider } from '@angular/core';
import { describe, expect, it } from 'vitest';
import type { AdkCondition, AdkOperator } from '@adk/state';
import { checkedCondition, conditionTest } from '@adk/state/internal';
import { AdkFilterBuilder, provideAdkUiLabels, type AdkFilterField } from '@adk/state/ui';
import { adkConnectorOf } from '@adk/state/collection';
import { AdkWhere } from '@adk/state/where';
import { render } from '../parts.fixture';
import { brokenLimit, toCondition, toDraft } from './draft';

interface Item {
  name: string;
  kind: number;
  price: number;
  sold: boolean;
  at: string;
}

@Component({
  imports: [AdkFilterBuilder],
  hostDirectives: [AdkWhere],
  template: `
    <adk-filter-builder
      [adkFields]="fields"
      [adkOperators]="operators()"
      [adkOr]="or()"
      [adkNot]="not()"
    />
  `,
})
class Screen {
  where = inject(AdkWhere);
  operators = signal<AdkOperator[] | undefined>(undefined);
  or = signal(true);
  not = signal(true);
  fields: AdkFilterField<Item>[] = [
    { key: 'name', label: 'Name' },
    { key: 'kind', label: 'Kind', options: [0, { value: 1, label: 'Tool' }] },
    { key: 'price', label: 'Price', type: 'number' },
    { key: 'sold', label: 'Sold', type: 'boolean' },
    { key: 'at', label: 'Added', type: 'timestamp' },
  ];
}

// @ts-expect-error a key is a field of the row
void ({ key: 'nmae' } satisfies AdkFilterField<Item>);

const oak: AdkCondition = { key: 'name', op: 'contains', value: 'oak' };
const cheap: AdkCondition = { key: 'price', op: 'lt', value: 5 };

async function setup(given: AdkCondition | null = null, providers: Provider[] = []) {
  const page = await render(Screen, undefined, providers);
  const set = (next: AdkCondition | null) => (page.host.where.set(next), page.settle());
  await set(given);
  const control = (place: string, name: string) =>
    page.all(`[aria-label="Condition ${place}"] [aria-label="${name}"]`)[0];
  return {
    ...page,
    set,
    control,
    where: page.host.where.where,
    open: () => page.press(given ? 'Edit filter' : 'Add filter'),
    chips: () => page.texts('[data-chip] > span'),
    async fill(place: string, entries: Record<string, string>) {
      for (const [name, text] of Object.entries(entries)) {
        await page.enter(control(place, name), text);
      }
    },
  };
}

describe('building a filter', () => {
  it('applies nested groups together, and not before', async () => {
    const { open, fill, press, all, enter, where, texts, chips } = await setup();
    await open();
    await fill('1', { Operator: 'does not contain', Value: '<b>%' });
    await press('Add group');
    await fill('2.1', { Field: 'Kind' });
    all('[type=checkbox]')[0].click();
    await press('Add condition');
    await fill('2.2', { Field: 'Sold', Value: 'No' });
    await enter(all('[data-match]')[1], 'Match none of these');
    expect([where(), texts('[role=status]')]).toEqual([null, ['Not applied yet']]);
    await press('Apply');
    const inner = [
      { key: 'kind', op: 'in', value: [0] },
      { key: 'sold', op: 'eq', value: false },
    ];
    expect(where()).toEqual({ and: [{ not: { ...oak, value: '<b>%' } }, { not: { or: inner } }] });
    expect(chips()).toEqual([
      'Name does not contain “<b>%”',
      'not (Kind is one of 0 or Sold is No)',
    ]);
    expect(document.activeElement).toBe(all('[data-toggle]')[0]);
  });

  it.each<[Record<string, string>, string]>([
    [{ Value: ' ' }, 'Enter a value, or remove this condition.'],
    [{ Field: 'Kind' }, 'Choose a value, or remove this condition.'],
    [{ Field: 'Sold' }, 'Choose a value, or remove this condition.'],
    [{ Value: '5', Field: 'Price' }, 'Enter a number such as 1234.5.'],
    [{ Field: 'Price', Value: '12,50' }, 'Enter a number such as 1234.5.'],
    [
      { Field: 'Price', Operator: 'is between', From: '10', To: '9' },
      'The start is after the end.',
    ],
    [{ Field: 'Added', Value: '0025-03-30' }, 'Enter a whole date.'],
  ])('refuses %j, and goes there', async (entries, reason) => {
    const { open, press, fill, where, texts } = await setup({ not: cheap });
    await open();
    await press('Add condition');
    await fill('2', entries);
    await press('Apply');
    expect([where(), texts('[role=alert]')]).toEqual([{ not: cheap }, [reason]]);
    const described = document.activeElement!.getAttribute('aria-describedby')!;
    expect(document.getElementById(described)!.textContent).toBe(reason);
  });

  it('reads and shows numbers and days in the locale and with the labels', async () => {
    const { open, fill, press, where, chips } = await setup(null, [
      { provide: LOCALE_ID, useValue: 'de-DE' },
      provideAdkUiLabels({ whereTest: ({ label, values }) => `${values}: ${label}` }),
    ]);
    await open();
    await fill('1', { Field: 'Price', Value: '2.500,5', Operator: 'is at most' });
    await press('Add condition');
    await fill('2', { Field: 'Added', Value: '2025-03-30' });
    await press('Apply');
    expect(where()).toMatchObject({ and: [{ op: 'lte', value: 2500.5 }, { value: '2025-03-30' }] });
    expect(chips()).toEqual(['2500,5: Price', '30.03.2025: Added']);
  });

  it('drops the edits on Cancel, and when another condition arrives', async () => {
    const { open, fill, press, control, set, where } = await setup(oak);
    await open();
    await fill('1', { Value: 'ash' });
    await press('Cancel');
    await open();
    expect([where(), control('1', 'Value').value]).toEqual([oak, 'oak']);
    await fill('1', { Value: 'ash' });
    await set(cheap);
    expect(control('1', 'Value').value).toBe('5');
    expect(document.activeElement).toBe(control('1', 'Field'));
  });

  it('removes a group with its last member, and keeps the focus near', async () => {
    const { open, press, control, where } = await setup({ and: [oak, { or: [cheap] }, cheap] });
    await open();
    await press('Remove condition 2.1');
    expect(document.activeElement).toBe(control('2', 'Field'));
    await press('Remove condition 2');
    expect(document.activeElement).toBe(control('1', 'Field'));
    await press('Remove condition 1');
    expect(document.activeElement!.textContent).toContain('Add condition');
    await press('Apply');
    expect(where()).toBeNull();
  });

  it('removes a chip, and moves the focus to its neighbour', async () => {
    const { press, all, where } = await setup({ and: [{ or: [oak, cheap] }, cheap] });
    await press('Remove filter: Price is less than 5');
    expect(where()).toEqual({ and: [{ or: [oak, cheap] }] });
    expect(document.activeElement).toBe(all('[data-chip] button')[0]);
    await press('Remove filter: Name contains “oak” or Price is less than 5');
    expect([where(), document.activeElement]).toEqual([null, all('[data-toggle]')[0]]);
  });

  it('offers only what the team allows', async () => {
    const { host, open, texts, settle } = await setup();
    host.operators.set(['contains', 'lt']);
    host.not.set(false);
    await open();
    expect(texts('[data-field] option')).toEqual(['Name', 'Price', 'Added']);
    expect(texts('[data-operator] option')).toEqual(['contains']);
    expect(texts('[data-match] option')).toHaveLength(2);
    host.or.set(false);
    await settle();
    expect(texts('[data-match] option, [data-add]')).toEqual([
      'Match all of these',
      'Add condition',
    ]);
  });

  it('says when a limit is met', async () => {
    let deep: AdkCondition = { and: [oak, oak] };
    for (let depth = 2; depth < 20; depth++) deep = { and: [deep, { and: [] }] };
    const { open, press, fill, texts, where } = await setup(deep);
    const innermost = Array(19).fill(1).join('.');
    await open();
    await fill(innermost, { Operator: 'does not contain' });
    await press('Apply');
    expect(texts('[role=alert]')).toEqual(['A filter can be nested at most 20 deep.']);
    await press('Add condition');
    expect(texts('[data-field]')).toHaveLength(2);
    await fill(innermost, { Operator: 'is', Value: 'x'.repeat(10_001) });
    await press('Apply');
    expect([where(), texts('[role=alert]')]).toEqual([
      deep,
      ['A value of this filter is too long.'],
    ]);
    const wide = (length: number) => brokenLimit(toDraft({ or: Array(length).fill(oak) }));
    expect([wide(500), wide(501)]).toEqual([undefined, 'count']);
  });
});

describe('a condition from elsewhere', () => {
  it.each<[AdkCondition, string, string]>([
    [
      { key: '__proto__', op: 'gt', value: 1.5 },
      '__proto__ is more than 1.5',
      '__proto__|is more than|1.5',
    ],
    [{ key: 'price', op: 'endsWith', value: '9' }, 'Price ends with “9”', 'Price|ends with|9'],
    [{ key: 'kind', op: 'eq', value: '1' }, 'Kind is Tool', 'Kind|is|Tool'],
    [{ key: 'kind', op: 'ne', value: 'x' }, 'Kind is not “x”', 'Kind|is not|“x”'],
    [{ key: 'name', op: 'in', value: ['a', 2] }, 'Name is one of “a”, 2', 'Name|is one of|“a”|2'],
    [{ key: 'kind', op: 'in', value: [] }, 'Kind is one of (nothing)', 'Kind|is one of'],
    [{ key: 'name', op: 'eq', value: '' }, 'Name is “”', 'Name|is|'],
    [
      { key: 'at', op: 'lt', value: '2025-03-30T01:00Z' },
      'Added is before “2025-03-30T01:00Z”',
      'Added|is before|2025-03-30T01:00Z',
    ],
    [{ not: cheap }, 'not (Price is less than 5)', 'Match none of these|Price|is less than|5'],
    [{ or: [] }, 'no row', 'Match any of these'],
  ])('shows %j, and keeps it through another edit', async (given, chip, controls) => {
    const { open, fill, press, chips, all, where } = await setup({ and: [oak, given] });
    expect(chips()[1]).toBe(chip);
    await open();
    const shown = all('[aria-label$=" 2"] :is(select, input)').flatMap((box) => {
      if (box.type !== 'checkbox') return box.value;
      return box.checked ? box.parentElement!.textContent.trim() : [];
    });
    expect(shown.join('|')).toBe(controls);
    await fill('1', { Value: 'ash' });
    await press('Apply');
    expect(where()).toEqual({ and: [{ ...oak, value: 'ash' }, given] });
  });

  it('keeps its rows and stays within the limits, whatever its shape', () => {
    let seed = 14;
    const random = (below: number) => (seed = (seed * 48_271) % 2_147_483_647) % below;
    const tree = (depth: number): AdkCondition => {
      const kind = depth > 1 ? random(7) : 0;
      if (!kind) return { key: 'abc'[random(3)], op: random(2) ? 'contains' : 'gte', value: 'x' };
      if (kind < 4) return { not: tree(depth - 1) };
      const members = Array.from({ length: random(4) }, (_, at) =>
        tree(at ? Math.min(2, depth - 1) : depth - 1),
      );
      return random(2) ? { and: members } : { or: members };
    };
    const cells = ['x', 'a', null];
    const rows = cells.flatMap((a) => cells.flatMap((b) => cells.map((c) => ({ a, b, c }))));
    const matching = (where: AdkCondition) =>
      rows.map(conditionTest(where, (a, b) => a.localeCompare(b)));
    for (let round = 0; round < 500; round++) {
      const given = tree(20);
      const draft = toDraft(given);
      const back = toCondition(draft, (rule) => rule.given!);
      expect(brokenLimit(draft)).toBeUndefined();
      expect(matching(checkedCondition(back, Error))).toEqual(matching(given));
    }
  });
});

describe('after a slip', () => {
  it('lets the second click of a double click on Apply hit nothing', async () => {
    const { open, press } = await setup(oak);
    const lands = (detail: number) =>
      document.body.dispatchEvent(new MouseEvent('click', { detail, cancelable: true }));
    await open();
    await press('Apply');
    expect([lands(2), lands(1), lands(2)]).toEqual([false, true, true]);
  });

  it("says that a link's condition was refused, and starts the next from nothing", async () => {
    const { host, texts, open, fill, press, where, settle } = await setup({ or: [] });
    adkConnectorOf(host.where)!.connect({ refusedWhere: () => ({ from: 'link', reason: 'No.' }) });
    await settle();
    expect(texts('[role=alert]')).toEqual(['No. Remove the filter, or make another.']);
    await open();
    await fill('1', { Value: 'oak' });
    await press('Apply');
    expect(where()).toEqual(oak);
  });
});
