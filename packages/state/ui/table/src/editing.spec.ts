import { Component, LOCALE_ID, model, type Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup } from '@angular/forms';
import { AdkError } from '@adk/state';
import { provideAdkComponents } from '@adk/state/ui/outlet';
import { injectAdkValidator, provideAdkTableLabels, type AdkColumn } from '@adk/state/ui/table';
import { MaskitoDirective } from '@maskito/angular';
import { describe, expect, it } from 'vitest';
import { click, itemsOf, press, settle, setup, type, type Item } from './table.fixture';

const NAME: AdkColumn<Item> = { key: 'name', header: 'Name', editor: 'text' };
const STOCK: AdkColumn<Item> = { key: 'stock', editor: 'number' };
const refusal = (fieldErrors = {}) =>
  new AdkError('http', 'Refused.', { status: 422, fieldErrors });

/** Opens the first row's editor. */
async function editing(column: AdkColumn<Item>, providers: Provider[] = []) {
  const page = await setup([column], { providers });
  const button = page.one('tbody button');
  await click(button);
  return {
    ...page,
    button,
    control: () => page.one('adk-cell-editor :is(input, select, textarea)'),
  };
}

async function enter(text: string) {
  type(text);
  await press('Enter');
}

describe('keys and focus', () => {
  it('opens a named, focused editor, saves once on Enter and gives the focus back', async () => {
    const { control, button, updates } = await editing(NAME);
    expect(document.activeElement).toBe(control());
    expect([control().value, control().getAttribute('aria-label')]).toEqual(['Pear', 'Name']);
    await enter('Plum');
    expect(updates()).toEqual([{ name: 'Plum' }]);
    expect(control()).toBeNull();
    expect(document.activeElement).toBe(button);
    expect(button.getAttribute('aria-label')).toBe('Edit Name: Plum');
    expect(button.style.display).toBe('');
  });

  it('has the editor focused before the next key can come', async () => {
    const { one, updates } = await setup([NAME]);
    one('tbody button').click();
    const input = one('adk-cell-editor input');
    expect(document.activeElement).toBe(input);
    expect([input.value, input.selectionStart, input.selectionEnd]).toEqual(['Pear', 0, 4]);
    type('P');
    await settle();
    expect([input.value, input.selectionStart]).toEqual(['P', 1]);
    await press('Enter');
    expect(updates()).toEqual([{ name: 'P' }]);
  });

  it('opens afresh straight after Escape', async () => {
    const { button, control } = await editing(NAME);
    type('Plum');
    const escaped = press('Escape');
    button.click();
    expect([document.activeElement, control().value]).toEqual([control(), 'Pear']);
    await escaped;
    expect(document.activeElement).toBe(control());
  });

  it('saves on blur and leaves the focus where it went', async () => {
    const { one, updates } = await editing(NAME);
    type('Plum');
    one('#elsewhere').focus();
    await settle();
    expect(updates()).toEqual([{ name: 'Plum' }]);
    expect(document.activeElement).toBe(one('#elsewhere'));
  });

  it.each([
    ['Escape', 'Plum'],
    ['Enter', 'Pear'],
  ])('saves nothing on %s with %s', async (key, text) => {
    const { button, control, updates } = await editing(NAME);
    type(text);
    await press(key);
    expect([updates(), control()]).toEqual([[], null]);
    expect(document.activeElement).toBe(button);
  });

  it.each(['Enter', 'Escape'])('leaves %s to an IME', async (key) => {
    const { control, updates } = await editing(NAME);
    type('なし');
    await press(key, { isComposing: true });
    await press(key, { keyCode: 229 });
    expect([updates(), control().value]).toEqual([[], 'なし']);
  });

  it('keeps what is typed when the row changes or moves', async () => {
    const { control, items, updates } = await editing(NAME);
    type('Plu');
    items.list.patch(1, { name: 'Other' });
    items.list.move(1, 2);
    await settle();
    expect([updates(), control().value]).toEqual([[], 'Plu']);
    expect(document.activeElement).toBe(control());
  });
});

describe('values', () => {
  it.each([
    ['en', ' 0 ', 0],
    ['en', '', null],
    ['en', '1,000', 1000],
    ['de', '1,5', 1.5],
    ['de', '2.500', 2500],
  ])('in %s reads "%s" as %s', async (locale, text, stock) => {
    const { updates } = await editing(STOCK, [{ provide: LOCALE_ID, useValue: locale }]);
    await enter(text);
    expect(updates()).toEqual([{ stock }]);
  });

  it.each(['12x', '0x10', '1e999'])('refuses %s as a number', async (text) => {
    const { updates, texts, control } = await editing(STOCK);
    await enter(text);
    expect([updates(), control().value]).toEqual([[], text]);
    expect(texts('[role=alert]')).toEqual(['Enter a number.']);
  });

  it("keeps the types of a select's values", async () => {
    const options = [
      { value: null, label: 'None' },
      { value: 1, label: 'One' },
      { value: 7, label: 'Seven' },
    ];
    const { control, updates, button } = await editing({ key: 'stock', editor: 'select', options });
    expect(control().value).toBe('One');
    type('Seven');
    await press('Enter');
    expect([updates(), button.textContent!.trim()]).toEqual([[{ stock: 7 }], 'Seven']);
  });

  it('does not replace a value that a select lacks', async () => {
    const options = [{ value: 7, label: 'Seven' }];
    const { updates } = await editing({ key: 'stock', editor: 'select', options });
    await press('Enter');
    expect(updates()).toEqual([]);
  });

  it('keeps the neighbours of a nested field', async () => {
    const { updates } = await editing({ key: 'maker.city', editor: 'text' });
    await enter('Bergen');
    expect(updates()).toEqual([{ maker: { name: 'Acme', city: 'Bergen' } }]);
  });

  it('formats and parses around an attached mask', async () => {
    const { updates, control } = await editing({
      ...STOCK,
      format: (row) => `$${row.stock}`,
      parse: (text) => Number(text.slice(1)),
      editorDirectives: [
        { type: MaskitoDirective, inputs: { maskito: { mask: ['$', /\d/, /\d/] } } },
      ],
    });
    expect(control().value).toBe('$1');
    await enter('$42x');
    expect(updates()).toEqual([{ stock: 42 }]);
  });

  it("takes one's own editor", async () => {
    @Component({
      selector: 'app-slider',
      template: `<input #box type="range" [value]="value()" (input)="value.set(+box.value)" />`,
    })
    class Slider {
      value = model(0);
    }
    const { updates } = await editing({ key: 'stock', editor: Slider });
    await enter('30');
    expect(updates()).toEqual([{ stock: 30 }]);
  });
});

describe('rules', () => {
  const PRICE = { ...STOCK, required: true, min: 0, max: 999_999.99, decimals: 2 };
  const validatorOf = (column: AdkColumn<Item>) =>
    TestBed.runInInjectionContext(() => injectAdkValidator([column], column.key));

  it.each<[string, string, AdkColumn<Item>]>([
    ['12,50', 'Enter a number such as 1,234.5.', PRICE],
    ['9007199254740993', 'Enter a number with at most 15 digits.', STOCK],
    ['', 'Enter a value.', PRICE],
    ['', 'Enter a value.', { ...PRICE, parse: Number }],
    ['-5', 'Enter 0 or more.', PRICE],
    ['1000000', 'Enter 999,999.99 or less.', PRICE],
    ['1.005', 'Use at most 2 decimal places.', PRICE],
    ['2.5', 'Enter a whole number.', { ...STOCK, decimals: 0 }],
    [' ', 'Name it.', { ...NAME, required: 'Name it.' }],
    ['Fig', 'No Fig.', { ...NAME, validate: (name) => `No ${name}.` }],
  ])('refuse "%s" with "%s", in a cell and in a form', async (text, message, column) => {
    const { updates, texts, control } = await editing(column);
    await enter(text);
    expect([updates(), control().value, texts('[role=alert]')]).toEqual([[], text, [message]]);
    expect(new FormControl(text, validatorOf(column)).errors).toEqual({ adkColumn: message });
  });

  it.each([0, 0.07, 999_999.99])('accept %s', async (stock) => {
    const { updates, control } = await editing({ ...PRICE, validate: () => undefined });
    expect(control().getAttribute('aria-required')).toBe('true');
    await enter(String(stock));
    expect(updates()).toEqual([{ stock }]);
    expect(new FormControl(stock, validatorOf(PRICE)).errors).toBeNull();
  });

  it("speak the app's language", async () => {
    const { texts } = await editing(PRICE, [
      { provide: LOCALE_ID, useValue: 'de' },
      provideAdkTableLabels({ tooLarge: ({ max }) => `Höchstens ${max}` }),
    ]);
    await enter('1.000.000');
    expect(texts('[role=alert]')).toEqual(['Höchstens 999.999,99']);
    expect(validatorOf(PRICE)({ value: 1e6 })).toEqual({ adkColumn: 'Höchstens 999.999,99' });
  });

  it('use a translated notANumber for all text that is no number', async () => {
    const { texts } = await editing(STOCK, [provideAdkTableLabels({ notANumber: 'Zahl?' })]);
    await enter('12,50');
    expect(texts('[role=alert]')).toEqual(['Zahl?']);
  });

  it("see a form's other fields as the row", () => {
    const validator = validatorOf({ ...STOCK, validate: (_, row) => row.name });
    const form = new FormGroup({
      name: new FormControl('Fig'),
      stock: new FormControl(1, validator),
    });
    form.controls.stock.setValue(2);
    expect(form.controls.stock.errors).toEqual({ adkColumn: 'Fig' });
  });
});

describe('line breaks', () => {
  async function opened(name: string, column = NAME) {
    const page = await setup([column], { rows: itemsOf(name) });
    await click(page.one('tbody button'));
    return page;
  }

  it.each(['a\nb', 'a\r\nb\nc\r', '\n', ' a\u00a0\t\u2028'])(
    '%j is not saved untouched',
    async (name) => {
      const { one, updates } = await opened(name);
      one('#elsewhere').focus();
      await settle();
      expect([updates(), one('adk-cell-editor')]).toEqual([[], null]);
    },
  );

  it.each(['\n', '\r\n'])('%j survives an edit', async (end) => {
    const { updates } = await opened(`a${end}b`);
    await enter('a\nb\nc');
    expect(updates()).toEqual([{ name: `a${end}b${end}c` }]);
  });

  it('can be added in a textarea, with Shift+Enter', async () => {
    const { updates } = await opened('a', { ...NAME, editor: 'textarea' });
    type('a\nb');
    await press('Enter', { shiftKey: true });
    expect(updates()).toEqual([]);
    await press('Enter');
    expect(updates()).toEqual([{ name: 'a\nb' }]);
  });

  it("go to the app's own editor, if it has registered one as textarea", async () => {
    @Component({ selector: 'app-notes', template: '' })
    class Notes {
      value = model('');
    }
    const own = provideAdkComponents({ components: { textarea: Notes } });
    const { all } = await editing({ ...NAME, editor: 'textarea' }, [own]);
    expect(all('app-notes')).toHaveLength(1);
  });

  it('keep their editor when a value without any is refused', async () => {
    await opened('a\nb', { ...NAME, required: true });
    const control = document.activeElement;
    await enter('');
    expect(document.activeElement).toBe(control);
  });
});

describe('a rejected value', () => {
  async function rejected(
    error = refusal(),
    meanwhile = (_page: Awaited<ReturnType<typeof editing>>) => {},
  ) {
    const page = await editing(NAME);
    page.source.hold();
    await enter('Plum');
    meanwhile(page);
    await settle();
    page.source.hold(false);
    page.source.pending[0].fail(error);
    await settle();
    return page;
  }

  it.each([
    [{ name: ['Taken.'] }, 'Taken.'],
    [{ stock: ['Low.'] }, 'Refused. stock: Low.'],
  ])('comes back for %j with "%s"', async (fields, message) => {
    const { control } = await rejected(refusal(fields));
    expect([control().value, control().getAttribute('aria-invalid')]).toEqual(['Plum', 'true']);
    expect(document.getElementById(control().getAttribute('aria-describedby')!)!.textContent).toBe(
      message,
    );
    expect(document.activeElement).toBe(control());
  });

  it('does not take the focus from elsewhere', async () => {
    const { control, one } = await rejected(refusal(), ({ one }) => one('#elsewhere').focus());
    expect(control().value).toBe('Plum');
    expect(document.activeElement).toBe(one('#elsewhere'));
  });

  it('is sent again by Enter, and not by leaving', async () => {
    const { control, one, updates } = await rejected();
    one('#elsewhere').focus();
    await settle();
    expect(updates()).toHaveLength(1);
    control().focus();
    await press('Enter');
    expect([updates().length, control()]).toEqual([2, null]);
  });

  it('is forgotten on Escape', async () => {
    const { button, items } = await rejected();
    await press('Escape');
    expect([button.textContent!.trim(), items.writes.error(1)]).toEqual(['Pear', null]);
  });

  it('closes when the app retries it', async () => {
    const { button, control, items } = await rejected();
    void items.writes.retry(1);
    await settle();
    expect([button.textContent!.trim(), control()]).toEqual(['Plum', null]);
    expect(document.activeElement).toBe(button);
  });

  it('waits for a row that has left the page', async () => {
    const { control, items, texts } = await rejected(refusal(), ({ items, source }) => {
      source.hold(false);
      items.filter.set('stock', 2);
    });
    expect(texts('tbody button')).toEqual(['Apple']);
    items.filter.clear();
    await settle();
    expect(control().value).toBe('Plum');
  });
});
