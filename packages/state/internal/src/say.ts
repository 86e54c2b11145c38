type Label<Facts = void> = string | ((facts: Facts) => string);

/** The text of `label`. */
export function say(label: Label): string;
/** The text of `label` for these facts. */
export function say<Facts>(label: Label<Facts>, facts: Facts): string;
export function say<Facts>(label: Label<Facts>, facts?: Facts): string {
  return typeof label === 'string' ? label : label(facts as Facts);
}
