import { mistake } from './checks';

type Label<Facts = void> = string | ((facts: Facts) => string);

/** The text of `label`. */
export function say(label: Label): string;
/** The text of `label` for these facts. */
export function say<Facts>(label: Label<Facts>, facts: Facts): string;
export function say<Facts>(label: Label<Facts>, facts?: Facts): string {
  return typeof label === 'string' ? label : label(facts as Facts);
}

/** Throws unless each of `labels` is text, a function or unset. `owner` names the provider. */
export function checkLabels(owner: string, labels: object): void {
  for (const [name, label] of Object.entries(labels)) {
    if (!['string', 'function', 'undefined'].includes(typeof label)) {
      throw mistake(`${owner}: ${name}`, label, 'Use text, or a function that returns it.');
    }
  }
}
