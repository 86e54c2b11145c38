// Bundles the benchmark with the built package, as a production build would, and runs it.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';

// The esbuild that the Angular CLI builds with.
const { build } = createRequire(import.meta.resolve('@angular/build'))('esbuild');
const { resolve } = createRequire(join(import.meta.dirname, '../../package.json'));
const outfile = join(import.meta.dirname, '../../.cache/bench/node.mjs');

await build({
  entryPoints: [join(import.meta.dirname, 'main.ts')],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  tsconfigRaw: {},
  // The root manifest's exports lead to dist/, and not to the source.
  plugins: [
    {
      name: 'built-package',
      setup: (bundler) =>
        bundler.onResolve({ filter: /^@adk\/state/ }, ({ path }) => ({ path: resolve(path) })),
    },
  ],
  define: { ngDevMode: 'false', 'process.env.NODE_ENV': '"production"' },
});

const flags = ['--expose-gc', '--max-old-space-size=4096'];
const { status } = spawnSync(process.execPath, [...flags, outfile, ...process.argv.slice(2)], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
