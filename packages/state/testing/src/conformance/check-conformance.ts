import { TestBed } from '@angular/core/testing';
import type { AdkSource } from '@adk/state';
import { isObject, mistake, wholeNumber } from '@adk/state/internal';
import { checkReadsById } from './by-id';
import type { AdkConformanceOptions, AdkConformanceReport, Row } from './options';
import { Queries, type Feature } from './queries';
import { Random } from './random';
import { Trial } from './trial';
import { Writes } from './writes';

const FIELD_TYPE = /^(text|number|boolean|date|timestamp)\??$/;
const MIN_ROWS = 10;
/** How often each feature is tried by itself. Text gets more, for the signs that need escaping. */
const TRIES = { text: 6, other: 2 };

/**
 * Checks that a source gives the same rows as the local view, for seeded random conditions, filters,
 * searches, sorts and pages. It rejects with the smallest query on which they differ. Nobody else may
 * write to the collection meanwhile.
 *
 * ```ts
 * await checkConformance(() => httpSource({ url, dialect, fields }), { fields });
 * ```
 *
 * @param makeSource Runs in the `TestBed`'s injection context.
 */
export async function checkConformance(
  makeSource: () => AdkSource<unknown>,
  options: AdkConformanceOptions,
): Promise<AdkConformanceReport> {
  const settings = checked(options);
  const { queries: count = 100, seed = 1 } = settings;
  const source = TestBed.runInInjectionContext(makeSource);
  const trial = TestBed.runInInjectionContext(() => new Trial(source, settings));
  const random = new Random(seed);
  let rows = await trial.reload();
  const writes = settings.writes && new Writes(source, rows, random, settings);
  const write = async (step: Exclude<keyof Writes, 'check'>, name: string): Promise<void> => {
    if (!writes) return;
    await writes[step]();
    writes.check((rows = await trial.reload()), name);
  };

  let unsupported: Feature[];
  try {
    await write('create', 'creating rows');
    requireRows(rows);
    if (settings.byId) await checkReadsById(source, rows, settings.idKey);
    const queries = new Queries(rows, random, settings);
    const tryAlone = async (features: Feature[], tries?: number): Promise<Feature[]> => {
      const accepted = new Set<Feature>();
      for (const feature of features) {
        const isText = !feature.key || settings.fields[feature.key]?.startsWith('text');
        for (let left = tries ?? TRIES[isText ? 'text' : 'other']; left > 0; left--) {
          if (await trial.run(feature.draw(), 100)) accepted.add(feature);
        }
      }
      return [...accepted];
    };
    const features = queries.features();
    const accepted = await tryAlone(features);
    const groups = queries.groups(accepted);
    const acceptedGroups = await tryAlone(groups, 10);
    unsupported = [...features, ...groups].filter(
      (each) => !accepted.includes(each) && !acceptedGroups.includes(each),
    );

    const hasOr = acceptedGroups.some(({ name }) => name === 'or');
    for (let index = 0; index < count; index++) {
      if (index === count >> 1) await write('change', 'editing and removing rows');
      // Most queries keep to what the source can do. The rest check that it refuses, and drops nothing.
      const bold = random.oneIn(8);
      const query = queries.mixed(bold ? features : accepted, bold || hasOr);
      await trial.run(query, Math.ceil(rows.length / random.pick([1, 2, 3, 7])));
    }
    if (settings.byId) await write('changeMany', 'bulk writes');
  } catch (error) {
    // The first failure is the one to report.
    await writes?.removeAll().catch(() => undefined);
    throw error;
  }
  await write('removeAll', 'removing rows');
  return { answered: trial.answered, refused: trial.refused, unsupported: describe(unsupported) };
}

function checked(options: AdkConformanceOptions): AdkConformanceOptions {
  const { fields, sortFields = [], queries = 0, seed = 0 } = options;
  if (!isObject(fields) || !Object.keys(fields).length) {
    throw mistake(
      'checkConformance: fields',
      fields,
      "Give each field's type, as in { name: 'text' }.",
    );
  }
  for (const key of [...Object.keys(fields), ...sortFields]) {
    if (FIELD_TYPE.test(fields[key])) continue;
    const remedy = 'Use text, number, boolean, date or timestamp, with a ? if it may be null.';
    throw mistake(`checkConformance: the type of "${key}"`, fields[key], remedy);
  }
  wholeNumber('checkConformance: queries', queries, 0);
  wholeNumber('checkConformance: seed', seed, 0);
  return options;
}

/** Over a few rows, a source that ignored every condition could agree by chance. */
function requireRows({ length }: readonly Row[]): void {
  if (length >= MIN_ROWS) return;
  throw new Error(
    `checkConformance: the collection has ${length} rows. Give it ${MIN_ROWS} or more, or set writes.`,
  );
}

/** A line for each field, and one for each feature that concerns none. */
function describe(features: readonly Feature[]): string[] {
  const keys = [...new Set(features.flatMap(({ key }) => key ?? []))];
  const namesOf = (key?: string): string[] =>
    features.filter((feature) => feature.key === key).map(({ name }) => name);
  return [...keys.map((key) => `${key}: ${namesOf(key).join(', ')}`), ...namesOf(undefined)];
}
