import { labelOf } from '../names';
import type { Edited, Plan } from '../plan';
import { attribute, expression, indent, lines, text, type Lines } from './code';
import { adviceFor, validatorsOf } from './rules';

const INPUT_TYPES = {
  number: 'number',
  boolean: 'checkbox',
  date: 'date',
  timestamp: 'datetime-local',
  localTime: 'datetime-local',
};

export const FORM_STYLES = `form {
  max-width: 36rem;
  padding: var(--adk-gutter);
}

form,
section {
  display: grid;
  gap: 1rem;
}

h2,
p {
  margin: 0;
}

label {
  display: grid;
  gap: 0.25rem;
}

label:has([type='checkbox']) {
  display: flex;
  align-items: center;
}

.buttons {
  display: flex;
  gap: 0.5rem;
}

form [hidden] {
  display: none;
}`;

export function formMarkup(plan: Plan): string {
  const noun = plan.names.one.replaceAll('-', ' ');
  return lines(
    '<form',
    '  #editor="adkRecordForm"',
    '  adk-record-form',
    '  adk-focus-invalid',
    '  adk-keep-click',
    '  adk-keep-focus',
    '  [formGroup]="form"',
    '  (adkSaved)="editor.dirty() || close()"',
    '>',
    `  <h2>{{ record.id() ? 'Edit' : 'New' }} ${noun}</h2>`,
    '  @switch (record.status()) {',
    `    @case ('loading') {`,
    '      <p role="status">Loading…</p>',
    '    }',
    `    @case ('not-found') {`,
    `      <p role="alert">There is no such ${noun}.</p>`,
    '    }',
    `    @case ('removed') {`,
    `      <p role="alert">This ${noun} has been deleted.</p>`,
    '    }',
    `    @case ('error') {`,
    '      <p role="alert">',
    `        The ${noun} could not be loaded.`,
    '        <button type="button" (click)="record.reload()">Retry</button>',
    '      </p>',
    '    }',
    '  }',
    '',
    '  @let editable = !record.id() || record.value() || editor.dirty();',
    '  <section [hidden]="!editable">',
    indent(
      2,
      plan.inputs.map((field) => labelled(field, plan)),
    ),
    '  </section>',
    '',
    '  <adk-form-notice />',
    '  <div class="buttons">',
    '    <button class="adk-primary" adk-busy [adkBusy]="editor.saving()" [hidden]="!editable">Save</button>',
    '    <button type="button" (click)="close()">Close</button>',
    plan.canRemove &&
      '    <button type="button" [hidden]="!record.value()" (click)="remove()">Delete</button>',
    '  </div>',
    '</form>',
    '<adk-write-notice />',
  );
}

function labelled(field: Edited, { id }: Plan): Lines {
  const { name, kind, input } = field;
  const attributes = [
    attribute('formControlName', name),
    ...validatorsOf(field),
    ...(name === id.name ? ['[readOnly]="!!record.id()"'] : []),
  ].join(' ');
  const advice = adviceFor(field);
  const label = text(labelOf(name));
  const control = input.choices
    ? [`<select ${attributes}>`, indent(1, options(field)), '</select>']
    : element(field, attributes);
  return [
    '<label>',
    indent(1, kind === 'boolean' ? [control, label] : [label, control]),
    `  <adk-field-error ${attribute('adkName', name)}${advice ? ` adkMessage="${advice}"` : ''} />`,
    '</label>',
  ];
}

function element({ kind, input }: Edited, attributes: string): string {
  // Without a step, the browser counts a fraction as invalid.
  if (kind === 'number' && !input.integer)
    return `<input type="number" step="any" ${attributes} />`;
  if (kind !== 'text') return `<input type="${INPUT_TYPES[kind]}" ${attributes} />`;
  if (input.format === 'password')
    return `<input type="password" autocomplete="new-password" ${attributes} />`;
  // An input would drop the line breaks of a longer text.
  return input.multiline ? `<textarea ${attributes}></textarea>` : `<input ${attributes} />`;
}

function options({ nullable, input: { choices = [], initial } }: Edited): Lines {
  return [
    (nullable || initial === undefined) && '<option [ngValue]="null"></option>',
    choices.map(
      (choice) =>
        `<option [ngValue]="${expression(choice)}">${text(typeof choice === 'string' ? labelOf(choice) : `${choice}`)}</option>`,
    ),
  ];
}
