// Bundles the benchmark as a production build would, and runs it. With `--source` it takes the
// library's source in place of the built package, which spares the build while tuning.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';

// The esbuild that the Angular CLI builds with.
const { build } = createRequire(import.meta.resolve('@angular/build'))('esbuild');
const root = join(import.meta.dirname, '../..');
const { resolve } = createRequire(join(root, 'package.json'));
const outfile = join(root, '.cache/bench/node.mjs');
const args = process.argv.slice(2);

// The root manifest's exports lead to dist/.
const locate = args.includes('--source')
  ? (name) => join(root, name.replace('@adk', 'packages'), 'src/index.ts')
  : resolve;

/** esbuild would turn the private fields of a decorated class into slow `WeakMap`s. */
function compile({ path }) {
  const source = readFileSync(path, 'utf8');
  if (!source.includes('@Directive(')) return undefined;
  const compilerOptions = { target: 'ES2022', module: 'preserve', experimentalDecorators: true };
  return { contents: ts.transpileModule(source, { compilerOptions }).outputText };
}

await build({
  entryPoints: [join(import.meta.dirname, 'main.ts')],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  tsconfigRaw: {},
  plugins: [
    {
      name: 'library',
      setup(bundler) {
        bundler.onResolve({ filter: /^@adk\/state/ }, ({ path }) => ({ path: locate(path) }));
        bundler.onLoad({ filter: /packages.state.*\.ts$/ }, compile);
      },
    },
  ],
  define: { ngDevMode: 'false', 'process.env.NODE_ENV': '"production"' },
});

const flags = ['--expose-gc', '--max-old-space-size=6144', ...process.execArgv];
const { status } = spawnSync(process.execPath, [...flags, outfile, ...args], { stdio: 'inherit' });
process.exitCode = status ?? 1;
