import type { Plan } from '../plan';
import { directiveFile } from './directive';
import { formFile } from './form';
import { formMarkup, FORM_STYLES } from './form-markup';
import { listFile, listMarkup } from './list';
import { routesFile } from './routes';
import { specFile } from './spec';

/** The text of each generated file, by its name. */
export function filesOf(plan: Plan): Record<string, string> {
  const { many, one } = plan.names;
  return {
    [`${many}.ts`]: directiveFile(plan),
    [`${many}.routes.ts`]: routesFile(plan),
    [`${many}.spec.ts`]: specFile(plan),
    [`${one}-list.ts`]: listFile(plan),
    [`${one}-list.html`]: listMarkup(plan),
    ...(plan.inputs.length > 0 && {
      [`${one}-form.ts`]: formFile(plan),
      [`${one}-form.html`]: formMarkup(plan),
      [`${one}-form.css`]: FORM_STYLES,
    }),
  };
}
