import { Component, inject, LOCALE_ID } from '@angular/core';
import { describe, expect, it } from 'vitest';
import { AdkFilter } from '@adk/state/filter';
import { AdkFieldFilter } from '@adk/state/ui';
import { render } from '../parts.fixture';

@Component({
  imports: [AdkFieldFilter],
  hostDirectives: [AdkFilter],
  template: `
    <adk-field-filter adkKey="stock" adkLabel="Stock" [adkOptions]="options" />
    <adk-field-filter adkKey="price" adkLabel="Price" adkKind="range" />
    <adk-field-filter adkKey="due" adkLabel="Due" adkKind="date" />
  `,
})
class Filters {
  filter = inject(AdkFilter);
  options = [0, false, '<b>', { label: 'Low', value: { min: 1, max: 20 } }];
}

async function setup(locale = 'en-US') {
  const page = await render(Filters, undefined, [{ provide: LOCALE_ID, useValue: locale }]);
  const [select] = page.all<HTMLSelectElement>('select');
  const field = (name: string) => page.all(`input[aria-label="${name}"]`)[0];
  const { filter } = page.host;
  const set = (...args: Parameters<AdkFilter['set']>) => (filter.set(...args), page.settle());
  return { ...page, select, field, filter, set };
}

describe('a choice filter', () => {
  it.each([
    ['0', 0],
    ['false', false],
    ['<b>', '<b>'],
    ['Low', { min: 1, max: 20 }],
  ])('sets the value behind %s, and removes it for All', async (label, value) => {
    const { enter, select, filter } = await setup();
    await enter(select, label);
    expect(filter.filters()).toEqual({ stock: value });
    await enter(select, 'All');
    expect(filter.filters()).toEqual({});
  });

  it('follows the filter, also after the user has chosen', async () => {
    const { enter, select, set } = await setup();
    await enter(select, 'false');
    await set('stock', { max: '20', min: '1' });
    expect(select.value).toBe('Low');
    await set('stock', null);
    expect(select.value).toBe('All');
  });

  it('shows a filter that is not on offer, until another is chosen', async () => {
    const { enter, select, set, texts } = await setup();
    await set('stock', ['a', 'b']);
    expect(select.value).toBe('a, b');
    await enter(select, 'Low');
    expect(texts('option')).toEqual(['All', '0', 'false', '<b>', 'Low']);
  });
});

describe('a range filter', () => {
  it('reads numbers as the locale writes them, and keeps what was typed', async () => {
    const { enter, field, filter } = await setup('de-DE');
    await enter(field('Price from'), '0');
    await enter(field('Price to'), '2.500,5');
    expect(filter.filters()).toEqual({ price: { min: 0, max: 2500.5 } });
    expect(field('Price to').value).toBe('2.500,5');
  });

  it('refuses what it cannot read, with a reason', async () => {
    const { enter, field, filter, texts } = await setup();
    await enter(field('Price from'), '12,50');
    expect(filter.filters()).toEqual({});
    expect(texts('[role=alert]')).toEqual(['Enter a number such as 1234.5.']);
    expect(field('Price from').getAttribute('aria-invalid')).toBe('true');
    expect(field('Price to').getAttribute('aria-invalid')).toBeNull();
    await enter(field('Price from'), '12.50');
    expect(filter.filters()).toEqual({ price: { min: 12.5 } });
    expect(texts('[role=alert]')).toEqual([]);
  });

  it.each([
    ['cheap', {}, ['Enter a number such as 1234.5.']],
    ['5', { price: { min: 5 } }, []],
  ])('moves nothing for %s until the click that left it has landed', async (text, set, alerts) => {
    const { enter, field, filter, settle, texts } = await setup();
    document.body.dispatchEvent(new MouseEvent('mousedown', { bubbles: true }));
    await enter(field('Price from'), text);
    expect([filter.filters(), texts('[role=alert]')]).toEqual([{}, []]);
    document.body.click();
    await settle();
    expect([filter.filters(), texts('[role=alert]')]).toEqual([set, alerts]);
  });

  it('refuses bounds in the wrong order', async () => {
    const { enter, field, filter, texts } = await setup();
    await enter(field('Price from'), '10');
    await enter(field('Price to'), '9');
    expect(filter.filters()).toEqual({ price: { min: 10 } });
    expect(texts('[role=alert]')).toEqual(['The start is after the end.']);
  });

  it('is emptied, with its refusal, when the filters are cleared', async () => {
    const { enter, field, filter, settle, texts } = await setup();
    await enter(field('Price from'), '10');
    await enter(field('Price to'), 'lots');
    filter.clear();
    await settle();
    expect([field('Price from').value, field('Price to').value]).toEqual(['', '']);
    expect(texts('[role=alert]')).toEqual([]);
  });

  it.each([[5], [[1, 2]], ['cheap']])(
    'shows %j, and keeps it as the focus passes',
    async (value) => {
      const { enter, field, filter, set, texts } = await setup();
      await set('price', value);
      expect(texts('[data-note]')[0] ?? field('Price from').value).toBe([value].flat().join(', '));
      await enter(field('Price from'), field('Price from').value);
      expect(filter.filters()).toEqual({ price: value });
    },
  );
});

describe('a date filter', () => {
  it('names a day that does not exist, which its inputs cannot show', async () => {
    const { set, texts } = await setup();
    await set('due', { min: '2026-13-45' });
    expect(texts('[data-note]')).toEqual(['From 2026-13-45']);
  });

  it('sets days, and removes the filter when both are blank', async () => {
    const { enter, field, filter } = await setup();
    await enter(field('Due from'), '2025-03-01');
    await enter(field('Due to'), '2025-03-31');
    expect(filter.filters()).toEqual({ due: { min: '2025-03-01', max: '2025-03-31' } });
    await enter(field('Due from'), '');
    await enter(field('Due to'), '');
    expect(filter.filters()).toEqual({});
  });

  it('waits in silence for a year that is being typed, and refuses it on leaving', async () => {
    const { field, filter, settle, texts } = await setup();
    field('Due to').value = '0020-03-31';
    field('Due to').dispatchEvent(new Event('change'));
    await settle();
    expect([filter.filters(), texts('[role=alert]')]).toEqual([{}, []]);
    field('Due to').dispatchEvent(new Event('blur'));
    await settle();
    expect([filter.filters(), texts('[role=alert]')]).toEqual([{}, ['Enter a whole date.']]);
  });
});
