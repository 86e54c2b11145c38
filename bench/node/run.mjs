// Bundles the benchmark with the built package, as a production build would, and runs it.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';

// The esbuild that the Angular CLI builds with.
const { build } = createRequire(import.meta.resolve('@angular/build'))('esbuild');
const outfile = join(import.meta.dirname, '../../.cache/bench/node.mjs');

await build({
  entryPoints: [join(import.meta.dirname, 'main.ts')],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  // Without the repo's `paths`, `@adk/state` resolves to dist/ and not to the source.
  tsconfigRaw: {},
  define: { ngDevMode: 'false', 'process.env.NODE_ENV': '"production"' },
});

const flags = ['--expose-gc', '--max-old-space-size=4096'];
const { status } = spawnSync(process.execPath, [...flags, outfile, ...process.argv.slice(2)], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
