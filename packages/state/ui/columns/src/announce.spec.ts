import { LiveAnnouncer } from '@angular/cdk/a11y';
import { Component, inject, type Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { AdkColumns } from '@adk/state/columns';
import { AdkList } from '@adk/state/list';
import { AdkColumnControls, AdkColumnMenu, provideAdkColumnLabels } from '@adk/state/ui/columns';
import { AdkTable } from '@adk/state/ui/table';

@Component({
  imports: [AdkColumnControls, AdkColumnMenu, AdkTable],
  hostDirectives: [AdkList, AdkColumns],
  template: `
    <adk-column-menu />
    <table adk-table adk-column-controls [adkColumns]="columns"></table>
  `,
})
class Host {
  layout = inject(AdkColumns);
  columns = ['Name', 'Price', 'City'].map((header) => ({ key: header.toLowerCase(), header }));
}

async function setup(providers: Provider[] = []) {
  TestBed.configureTestingModule({ providers });
  const said: unknown[] = [];
  vi.spyOn(LiveAnnouncer.prototype, 'announce').mockImplementation(
    async (text) => void said.push(text),
  );
  vi.spyOn(HTMLElement.prototype, 'offsetWidth', 'get').mockReturnValue(100);
  const fixture = TestBed.createComponent(Host);
  await fixture.whenStable();
  const send = (selector: string, event: Event, values = {}) => {
    Object.assign(fixture.nativeElement.querySelector(selector), values).dispatchEvent(event);
    return fixture.whenStable();
  };
  const press = (keys: KeyboardEventInit) =>
    send('th[data-column=price]', new KeyboardEvent('keydown', { bubbles: true, ...keys }));
  return { said, send, press, layout: fixture.componentInstance.layout };
}

afterEach(() => void vi.restoreAllMocks());

describe('a screen reader', () => {
  it('hears of a move and a resize by key, and where a column stays at the edge', async () => {
    const { said, press } = await setup();
    await press({ key: 'ArrowRight', altKey: true });
    await press({ key: 'ArrowRight', altKey: true });
    await press({ key: 'ArrowLeft', shiftKey: true });
    expect(said).toEqual([
      'Price is column 3 of 3',
      'Price is column 3 of 3',
      'Price is 84 pixels wide',
    ]);
  });

  it('hears of each change in the menu, and of none by code', async () => {
    const { said, send, layout } = await setup();
    layout.hide('city');
    await send('[aria-label="Move Price earlier"]', new Event('click'));
    for (const selectedIndex of [2, 0])
      await send('[aria-label=Price] select', new Event('change'), { selectedIndex });
    await send('[aria-label=Price] [type=number]', new Event('change'), { value: '5' });
    await send('[aria-label=City] [type=checkbox]', new Event('change'));
    await send('[aria-label=Price] [type=checkbox]', new Event('change'));
    await send('details > div > button', new Event('click'));
    expect(said).toEqual([
      'Price is column 1 of 2',
      'Price is pinned to the end',
      'Price is not pinned',
      'Price is 40 pixels wide',
      'City is shown',
      'Price is hidden',
      'The columns are reset',
    ]);
  });

  it("hears the app's own words", async () => {
    const labels = provideAdkColumnLabels({ moved: ({ label, place }) => `${label}: ${place}.` });
    const { said, press } = await setup([labels]);
    await press({ key: 'ArrowLeft', altKey: true });
    expect(said).toEqual(['Price: 1.']);
  });
});
