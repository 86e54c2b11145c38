// Compares the built types of each public entry point with its report in tools/api/. With --write,
// updates the reports instead.
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { entryPoints, filesUnder, readJson, report, root } from './lib/workspace.mjs';

const write = process.argv.includes('--write');
const reportFolder = join(root, 'tools/api');
const manifest = join(root, 'dist/package.json');
const { exports } = readJson(manifest);

const typesOf = (name) => exports[name.replace('@adk/state', '.')].types;

// Seen under node_modules, the other entry points stay imports and are not repeated in a report.
const installed = join(root, '.cache/api/node_modules/@adk/state');
cpSync(join(root, 'dist'), installed, { recursive: true });
const paths = Object.fromEntries(
  entryPoints().map(({ name }) => [name, [join(installed, typesOf(name))]]),
);

const entries = entryPoints()
  .filter(({ folder }) => folder !== 'internal')
  .map(({ name }) => {
    const types = join(root, 'dist', typesOf(name));
    return { name, types, reportFileName: `${basename(types, '.d.ts')}.api.md` };
  });

function configOf({ types, reportFileName }) {
  const compilerOptions = { target: 'ES2022', module: 'preserve', strict: true, types: [], paths };
  return ExtractorConfig.prepare({
    packageJsonFullPath: manifest,
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: types,
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName,
        reportFolder,
        reportTempFolder: join(root, '.cache/api'),
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });
}

// One program for all entry points, since loading Angular's types takes most of the time.
const compilerState = CompilerState.create(configOf(entries[0]), {
  additionalEntryPoints: entries.map(({ types }) => types),
});

function entryProblems(entry) {
  const { succeeded } = Extractor.invoke(configOf(entry), {
    compilerState,
    localBuild: write,
    printApiReportDiff: !write,
  });
  return succeeded ? [] : [`${entry.name} does not match its report. If meant, run: npm run api`];
}

mkdirSync(reportFolder, { recursive: true });
const stale = filesUnder(reportFolder).filter(
  (file) => !entries.some(({ reportFileName }) => reportFileName === file),
);
if (write) for (const file of stale) rmSync(join(reportFolder, file));

report(
  [
    ...entries.flatMap(entryProblems),
    ...(write ? [] : stale.map((file) => `tools/api/${file} has no entry point. Run: npm run api`)),
  ],
  `The ${entries.length} API reports are current.`,
);
