import { createRequire, SourceMap } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { JavaScriptTransformer } from '@angular/build/private';
import { readJson } from '../lib/workspace.mjs';

// The very esbuild that the Angular CLI builds with, and the CLI's own step before it. That links
// each file, and marks the classes that may be dropped.
const esbuild = createRequire(import.meta.resolve('@angular/build'))('esbuild');
const transformer = new JavaScriptTransformer(
  { sourcemap: true, thirdPartySourcemaps: true, advancedOptimizations: true },
  1,
);

const production = {
  bundle: true,
  minify: true,
  write: false,
  format: 'esm',
  target: 'es2022',
  // The CLI turns each `{ ...object }` into a call.
  supported: { 'object-rest-spread': false },
  packages: 'external',
  tsconfigRaw: {},
  define: { ngDevMode: 'false', ngJitMode: 'false', ngServerMode: 'false' },
};

/** Bundles parts of the package that was built into `dist`, as a production build does. */
export class Bundler {
  #dist;
  #manifest;
  #linked = new Map();

  constructor(dist) {
    this.#dist = dist;
    this.#manifest = readJson(join(dist, 'package.json'));
  }

  /** The built file of an entry point such as `@adk/state/list`. */
  fileOf(name) {
    return join(this.#dist, this.#manifest.exports[name.replace('@adk/state', '.')].default);
  }

  /**
   * Bundles `exports`, such as `{ list: 'AdkList' }`; `'*'` takes a whole entry point. Gives the
   * `code`, its gzipped `bytes`, the `sources` that left code in it, that code as `spans`, and the
   * `packages` that must be installed. With `development`, it keeps what `ngDevMode` guards.
   * `define` adds an app's own constants.
   */
  async bundle(exports, { development = false, define } = {}) {
    const contents = Object.entries(exports)
      .map(([folder, names]) => {
        const from = folder === '.' ? '@adk/state' : `@adk/state/${folder}`;
        return `export ${names === '*' ? '*' : `{ ${names} }`} from '${from}';`;
      })
      .join('');
    const { outputFiles, metafile } = await esbuild.build({
      ...production,
      define: { ...production.define, ...define, ngDevMode: `${development}` },
      stdin: { contents },
      outfile: 'bundle.js',
      sourcemap: 'external',
      metafile: true,
      plugins: [{ name: 'link', setup: (build) => this.#setup(build) }],
    });
    const [map, code] = outputFiles.map(({ text }) => text);
    const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
    const spans = spansOf(code, new SourceMap(JSON.parse(map)));
    return {
      code,
      bytes: await gzippedSize(code),
      sources: [...new Set(spans.map(({ file }) => file))],
      spans,
      packages: new Set(imports.filter(({ external }) => external).map(packageOf)),
    };
  }

  #setup(build) {
    const sideEffects = this.#manifest.sideEffects !== false;
    build.onResolve({ filter: /^@adk\/state/ }, ({ path }) => ({
      path: this.fileOf(path),
      sideEffects,
    }));
    build.onLoad({ filter: /\.mjs$/ }, async ({ path }) => {
      if (!this.#linked.has(path)) {
        this.#linked.set(path, transformer.transformFile(path, false, sideEffects));
      }
      return { contents: await this.#linked.get(path) };
    });
  }
}

async function gzippedSize(code) {
  // Before the first import stand esbuild's helpers for `...`, which Angular brings to every app.
  const contents = code.slice(Math.max(0, code.search(/\bimport[{*"]/)));
  // The first pass still imports the names that only dropped code used, which no app pays for.
  const external = ({ path }) => ({ path, external: true, sideEffects: false });
  const plugins = [
    { name: 'external', setup: (build) => build.onResolve({ filter: /./ }, external) },
  ];
  const { outputFiles } = await esbuild.build({ ...production, stdin: { contents }, plugins });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

/**
 * Cuts `code` into stretches of `text`, each with the library's `file` that it comes from, as in
 * `http/src/retry.ts`. Imports are left out.
 */
function spansOf(code, map) {
  const spans = [];
  const blanked = code.replace(/import[{*][^;]*;/g, (statement) => '\0'.repeat(statement.length));
  blanked.split('\n').forEach((line, row) => {
    for (const { index, 0: text } of line.matchAll(/\w+|[^\w\0]+/g)) {
      const { originalSource, generatedColumn } = map.findEntry(row, index);
      const mapped = generatedColumn === index && /\w/.test(text);
      const file = mapped && originalSource?.split('packages/state/')[1];
      if (file) spans.push({ file, text });
      else if (spans.length) spans.at(-1).text += text;
    }
  });
  return spans;
}

function packageOf({ path }) {
  return /^(@[^/]+\/)?[^/]+/.exec(path)[0];
}
