/** The pieces that tell the devtools something, in development. */
const pieces = { loader: 'AdkLoader', window: 'AdkWindow', cache: 'AdkCache' };

/** A word from the panel's template, styles and log, and each name that the pieces reach it by. */
const traces = [
  'adk-devtools',
  'ui-monospace',
  'First load',
  'AdkInspector',
  'inspectSource',
  'onOutdated',
];

/** What a production bundle keeps of the devtools, beyond a function that returns no providers. */
export async function devtoolsProblems(bundler) {
  const app = { ...pieces, devtools: '*' };
  const alone = await bundler.bundle({ devtools: '*' });
  const production = await bundler.bundle(app);
  // Finding each trace in a development bundle shows that the search works.
  const development = await bundler.bundle(app, { development: true });
  const left = alone.code.replace(/(import|export)[{*"][^;]*;/g, '').trim();
  return [
    /^function [\w$]+\(\)\{return\[\]\}$/.test(left)
      ? []
      : `In production, the devtools are more than an empty function: ${left.slice(0, 200)}`,
    traces
      .filter((trace) => production.code.includes(trace))
      .map((trace) => `A production bundle holds "${trace}", which is only for the devtools.`),
    traces
      .filter((trace) => !development.code.includes(trace))
      .map((trace) => `A development bundle shows no trace of "${trace}".`),
  ].flat();
}
