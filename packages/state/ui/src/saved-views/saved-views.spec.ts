import { Component, type Provider } from '@angular/core';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkSavedViews, provideAdkUiLabels } from '@adk/state/ui';
import { AdkViews, provideAdkViews } from '@adk/state/views';
import { render } from '../parts.fixture';

@Component({
  imports: [AdkSavedViews],
  hostDirectives: [AdkFilter, AdkViews],
  template: '<adk-saved-views />',
})
class Screen {
  collection = injectAdkCollection();
  filter = this.collection.piece(AdkFilter);
  views = this.collection.piece(AdkViews);

  constructor() {
    this.views.key.set('rows');
  }
}

async function setup(providers: Provider[] = []) {
  const page = await render(Screen, undefined, providers);
  return {
    ...page,
    chosen: () => page.all<HTMLSelectElement>('select')[0].selectedOptions[0].text,
    choose: (name: string) => page.enter(page.all('select')[0], name),
    focused: () => document.activeElement?.textContent.trim(),
    async save(name: string) {
      await page.press('Save view');
      await page.enter(page.all('input')[0], name);
      await page.press(page.texts('form button')[0]);
    },
  };
}

afterEach(() => localStorage.clear());

describe('AdkSavedViews', () => {
  it('saves the state under a name, and opens it again', async () => {
    const { host, save, chosen, choose, settle, focused, texts } = await setup();
    expect(chosen()).toBe('No saved views');
    host.filter.setSearch('tea');
    await save(' <b>Tea</b> ');
    expect([chosen(), focused()]).toEqual(['<b>Tea</b>', 'Save view']);
    expect(texts('[role=status]')).toEqual(['Saved the view “<b>Tea</b>”.']);
    host.filter.setSearch('');
    await settle();
    expect(chosen()).toBe('Choose a view');
    await choose('<b>Tea</b>');
    expect([host.filter.search(), chosen()]).toEqual(['tea', '<b>Tea</b>']);
  });

  it('says when a name replaces a view, and leaves on Escape', async () => {
    const { save, press, enter, all, texts, settle, focused } = await setup();
    await save('Mine');
    await press('Save view');
    expect(document.activeElement).toBe(all('input')[0]);
    await enter(all('input')[0], 'Mine ');
    expect(texts('[data-note]')).toEqual(['This replaces the view “Mine”.']);
    expect(texts('form button')).toEqual(['Replace', 'Cancel']);
    all('input')[0].dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }));
    await settle();
    expect([all('form'), focused()]).toEqual([[], 'Save view']);
  });

  it('refuses a blank name while the form is open', async () => {
    const { save, press, texts } = await setup();
    await save(' ');
    expect(texts('[role=alert]')).toEqual(['Type a name of up to 100 characters.']);
    await press('Cancel');
    await press('Save view');
    expect(texts('[role=alert]')).toEqual([]);
  });

  it('deletes only after a deliberate answer', async () => {
    const { host, save, press, all, settle, focused } = await setup();
    await save('Mine');
    await press('Delete view');
    expect(focused()).toBe('Cancel');
    all('[data-confirm-remove]')[0].dispatchEvent(new MouseEvent('click', { detail: 2 }));
    await settle();
    expect(host.views.views()).toHaveLength(1);
    await press('Delete');
    expect(host.views.views()).toEqual([]);
    expect(document.activeElement).toBe(all('select')[0]);
  });

  it('withdraws the question when the key changes', async () => {
    const { host, save, press, all, settle } = await setup();
    await save('Mine');
    await press('Delete view');
    host.views.key.set('other');
    await settle();
    expect(all('[data-confirm]')).toEqual([]);
  });

  it('says why a view does not open, and can delete it', async () => {
    localStorage.setItem('adk-view:"rows":Old', '{');
    const labels = provideAdkUiLabels({ viewError: ({ kind, name }) => `${name}: ${kind}` });
    const { choose, chosen, texts, press } = await setup([labels]);
    await choose('Old');
    expect([chosen(), ...texts('[role=alert]')]).toEqual(['Old (unavailable)', 'Old: corrupt']);
    await press('Delete view');
    await press('Delete');
    expect([chosen(), localStorage.length]).toEqual(['No saved views', 0]);
  });

  it('keeps the name when a save fails, sends one at a time, and can list again', async () => {
    const list = vi.fn().mockRejectedValueOnce(new Error()).mockResolvedValue([]);
    const write = vi.fn().mockRejectedValueOnce(new Error()).mockReturnValue(new Promise(vi.fn()));
    const storage = () => ({ list, save: write, remove: vi.fn() });
    const { save, press, texts, all } = await setup([provideAdkViews({ storage })]);
    expect(texts('[role=alert]')).toEqual(['The saved views could not be loaded.']);
    await press('Try again');
    expect(texts('[role=alert]')).toEqual([]);
    await save('Mine');
    expect(texts('[role=alert]')).toEqual(['The change to “Mine” could not be stored.']);
    expect(all('input')[0].value).toBe('Mine');
    await press('Save');
    expect(texts('form [aria-disabled]')).toEqual(['Save']);
    expect(write).toHaveBeenCalledTimes(2);
  });
});
