// Installs the package into an app outside the checkout, once from a tarball of the work tree and
// once from the last commit, and there imports and type-checks every entry point.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { entryPoints, readJson, root } from './lib/workspace.mjs';

const { peerDependencies } = readJson(join(root, 'package.json'));
const { packages: locked } = readJson(join(root, 'package-lock.json'));
const dependencies = Object.fromEntries(
  [...Object.keys(peerDependencies), '@angular/compiler', '@angular/platform-browser'].map(
    (name) => [name, locked[`node_modules/${name}`].version],
  ),
);

const importsEveryEntryPoint = [
  // The package is partly compiled, and plain Node has no linker to finish the job.
  `import '@angular/compiler';`,
  ...entryPoints().flatMap(({ name }, index) => [
    `import * as entry${index} from '${name}';`,
    `if (Object.keys(entry${index}).length === 0) throw new Error('${name} exports nothing.');`,
  ]),
].join('\n');

// Without skipLibCheck, so that a broken import inside the shipped types is an error.
const tsconfig = {
  compilerOptions: { strict: true, target: 'ES2022', module: 'preserve', types: [] },
  files: ['main.ts'],
};

function run(cwd, command, ...args) {
  execFileSync(command, args, { cwd, stdio: ['ignore', 'inherit', 'inherit'] });
}

function testInstall(app, source) {
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), JSON.stringify({ type: 'module', dependencies }));
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify(tsconfig));
  writeFileSync(join(app, 'main.ts'), importsEveryEntryPoint);
  run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  run(app, process.execPath, join(root, 'node_modules/typescript/bin/tsc'));
  run(app, process.execPath, 'main.js');
  console.log(`Every entry point works when installed from ${source}`);
}

const folder = mkdtempSync(join(tmpdir(), 'adk-package-'));
try {
  run(root, 'npm', 'pack', '--loglevel=warn', '--pack-destination', folder);
  const [tarball] = readdirSync(folder);
  testInstall(join(folder, 'from-tarball'), join(folder, tarball));
  testInstall(join(folder, 'from-git'), `git+${pathToFileURL(root)}`);
} finally {
  rmSync(folder, { recursive: true });
}
