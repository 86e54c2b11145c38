import type { Edited, Plan } from '../plan';
import { indent, key, lines, literal } from './code';

const ZONED = `/** A \`datetime-local\` input gives a time without a zone, so this adds the user's. */
function zoned(control: FormControl<string | null>): FormControl<string | null> {
  control.valueChanges.subscribe((time) => {
    if (time?.length !== 'YYYY-MM-DDTHH:mm'.length) return;
    control.setValue(new Date(time).toISOString(), { emitModelToViewChange: false });
  });
  return control;
}
`;

export function formFile(plan: Plan): string {
  const { names, prefix, inputs } = plan;
  return lines(
    `import { ChangeDetectionStrategy, Component, inject } from '@angular/core';`,
    `import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';`,
    `import { ActivatedRoute, Router } from '@angular/router';`,
    `import { injectAdkCollection } from '@adk/state/collection';`,
    `import { AdkRecord } from '@adk/state/record';`,
    `import { AdkRecordForm } from '@adk/state/record/forms';`,
    `import { AdkWriteNotice } from '@adk/state/ui';`,
    `import { AdkBusy, AdkFocusInvalid, AdkKeepClick } from '@adk/state/ui/behaviors';`,
    `import { AdkKeepFocus } from '@adk/state/ui/controls';`,
    `import { AdkFieldError, AdkFormNotice } from '@adk/state/ui/form';`,
    `import { ${names.provider}, type ${names.row} } from './${names.many}';`,
    '',
    inputs.some(({ kind }) => kind === 'timestamp') && ZONED,
    '@Component({',
    `  selector: ${literal(`${prefix}-${names.one}-form`)},`,
    '  hostDirectives: [AdkRecord],',
    `  providers: [${names.provider}()],`,
    '  imports: [ReactiveFormsModule, AdkRecordForm, AdkFieldError, AdkFormNotice, AdkWriteNotice, AdkBusy, AdkFocusInvalid, AdkKeepClick, AdkKeepFocus],',
    '  changeDetection: ChangeDetectionStrategy.OnPush,',
    `  host: { class: 'adk-screen' },`,
    `  templateUrl: './${names.one}-form.html',`,
    `  styleUrl: './${names.one}-form.css',`,
    '})',
    `export class ${names.form} {`,
    '  private readonly route = inject(ActivatedRoute);',
    '  private readonly router = inject(Router);',
    `  protected readonly record = injectAdkCollection<${names.row}>().piece(AdkRecord);`,
    '  protected readonly form = new FormGroup({',
    indent(
      2,
      inputs.map((field) => `${key(field.name)}: ${control(field)},`),
    ),
    '  });',
    '',
    '  constructor() {',
    '    this.route.params.subscribe(({ id }) => this.record.id.set(id ?? null));',
    '  }',
    '',
    plan.canRemove && [
      '  protected remove(): void {',
      `    if (!confirm('Delete this ${names.one.replaceAll('-', ' ')}?')) return;`,
      '    // The reply may take long, so the list says if the server refuses.',
      '    this.record.remove();',
      '    this.close();',
      '  }',
      '',
    ],
    '  protected close(): void {',
    `    this.router.navigate(['..'], { relativeTo: this.route, queryParamsHandling: 'preserve' });`,
    '  }',
    '}',
  );
}

function control({ kind, nullable, input: { initial, choices } }: Edited): string {
  if (kind === 'boolean') return `new FormControl(${initial === true})`;
  const type = kind === 'number' ? 'number' : 'string';
  const given = typeof initial === type ? literal(initial!) : undefined;
  if (kind === 'timestamp') return `zoned(new FormControl<string | null>(${given ?? null}))`;
  if (given) return `new FormControl(${given})`;
  return kind === 'text' && !choices && !nullable
    ? `new FormControl('')`
    : `new FormControl<${type} | null>(null)`;
}
