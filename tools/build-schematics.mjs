// Bundles the schematics into dist/schematics. The YAML parser goes inside, so that an app gains
// no dependency. The Angular CLI and the app bring the rest.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { library, root } from './lib/workspace.mjs';

// The esbuild that the Angular CLI builds with.
const { build } = createRequire(import.meta.resolve('@angular/build'))('esbuild');
const from = join(library, 'schematics');
const to = join(root, 'dist/schematics');
const license = readFileSync(join(root, 'node_modules/yaml/LICENSE'), 'utf8');

await build({
  entryPoints: [join(from, 'src/index.ts')],
  outfile: join(to, 'index.cjs'),
  bundle: true,
  minify: true,
  // The CLI loads schematics with `require`.
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  external: ['@angular-devkit/*', '@schematics/*', 'typescript'],
  banner: { js: `/*! Includes the yaml package.\n\n${license}*/` },
});
for (const file of readdirSync(from).filter((name) => name.endsWith('.json'))) {
  cpSync(join(from, file), join(to, file));
}
