import { mistake } from '@adk/state/internal';

const NAME = /^[a-z_][\w.:-]*$/i;
const RUNS_CODE = /^(on|srcdoc$|attributename$)/i;
const URL_NAME = /(href|src|url|uri|link|action|poster)s?$/i;
// As the name of an input, each of these may well hold prose.
const URL_ATTRIBUTE = /^(data|background|cite|ping|codebase)$/i;
const SCRIPT_URL = /^(javascript:|vbscript:|data:(?!(image\/(?!svg)|audio\/|video\/)))/i;

/** What to do about a script URL. */
export const SCRIPT_URL_REMEDY = 'Use a URL that cannot run code.';

/** Whether an attribute, input or key of this name holds a URL. */
export function takesUrl(name: string): boolean {
  return URL_NAME.test(name);
}

/** Whether following `url` could run code. Browsers skip spaces and control characters in a scheme. */
export function isScriptUrl(url: string): boolean {
  return SCRIPT_URL.test(url.replace(/[^!-\uffff]/g, ''));
}

/** Throws unless the attribute is safe to set from users' text. `piece` starts the message. */
export function checkAttribute(piece: string, name: string, value: string | null): void {
  const subject = `${piece}: an attribute's name`;
  if (!NAME.test(name)) throw mistake(subject, name, 'Use letters, digits and hyphens.');
  if (RUNS_CODE.test(name)) throw mistake(subject, name, 'It can run code. Bind an output.');
  if (name.toLowerCase() === 'class') throw mistake(subject, name, 'Give it as classes.');
  if (value !== null && (takesUrl(name) || URL_ATTRIBUTE.test(name)) && isScriptUrl(value)) {
    throw mistake(`${piece}: attribute ${name}`, value, SCRIPT_URL_REMEDY);
  }
}
