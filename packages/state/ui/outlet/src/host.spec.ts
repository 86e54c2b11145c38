import { adkBind } from '@adk/state/ui/outlet';
import { signal } from '@angular/core';
import { describe, expect, it } from 'vitest';
import { Card, setup } from './outlet.fixture';

describe('host attributes and classes', () => {
  it('adds and removes attributes, and gives back those of the component', () => {
    const attributes = { role: 'note', tabindex: 0, 'aria-busy': false, lang: 'en' };
    const { element, set } = setup({ type: Card, attributes });
    const card = element();
    const read = () => Object.keys(attributes).map((name) => card.getAttribute(name));
    expect(read()).toEqual(['note', '0', 'false', 'en']);
    set({ attributes: { tabindex: null, lang: 'fr' } });
    expect(read()).toEqual(['group', null, null, 'fr']);
  });

  it('adds and removes classes, and leaves those of the component', () => {
    const { element, set } = setup({ type: Card, classes: 'a  card b' });
    const card = element();
    expect(card.className).toBe('card a b');
    set({ classes: { b: true, 'c d': 1, e: false } });
    expect(card.className).toBe('card b c d');
    set({ type: adkBind(Card, { classes: ['x'] }), classes: 'y' });
    expect(card.className).toBe('card x y');
    set({ type: Card, classes: undefined });
    expect(card.className).toBe('card');
  });

  it('follows signals', async () => {
    const [title, on] = [signal<string | null>('a'), signal(false)];
    const { element, fixture } = setup({ type: Card, attributes: { title }, classes: { on } });
    expect([element().title, element().className]).toEqual(['a', 'card']);
    title.set(null);
    on.set(true);
    await fixture.whenStable();
    expect([element().hasAttribute('title'), element().className]).toEqual([false, 'card on']);
  });

  it.each([
    ['onclick', 'go()'],
    ['OnFocus', 'go()'],
    ['srcdoc', '<p>'],
    ['a b', ''],
    ['class', 'a'],
    ['href', 'javascript:go()'],
    ['HREF', ' \u0001Java\tScript:go()'],
    ['formaction', 'vbscript:go()'],
    ['src', 'data:text/html,<p>'],
    ['xlink:href', 'data:image/svg+xml,<svg/>'],
  ])('refuses %s="%s"', (name, value) => {
    const { set, element } = setup({ type: Card });
    const card = element();
    expect(() => set({ attributes: { [name]: value } })).toThrow(/AdkOutlet: .*attribute/);
    expect(card.getAttribute(name)).not.toBe(value);
  });

  it.each([
    ['title', 'javascript: the good parts'],
    ['href', '/search?q=javascript:'],
    ['src', 'data:image/png;base64,AA=='],
  ])('sets %s="%s"', (name, value) => {
    const { element } = setup({ type: Card, attributes: { [name]: value } });
    expect(element().getAttribute(name)).toBe(value);
  });
});
