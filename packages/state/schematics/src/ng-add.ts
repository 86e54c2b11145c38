import { chain, noop, type Rule, type Tree } from '@angular-devkit/schematics';
import {
  addDependency,
  addRootProvider,
  ExistingBehavior,
  updateWorkspace,
} from '@schematics/angular/utility';
import ts from 'typescript';
import { findCalls, findNodes, openApp, type App } from './app/app';
import { DEFAULT_DIALECT, DIALECTS, type DialectName } from './dialects';

const STYLESHEET = '@adk/state/styles.css';

/** The options in ng-add.schema.json. */
export interface NgAddOptions {
  project?: string;
  dialect?: DialectName;
}

/** Sets an app up. Each step leaves alone what the app already has, so it may run twice. */
export function ngAdd(options: NgAddOptions): Rule {
  return async (tree, { logger }) => {
    const app = await openApp(tree, options.project);
    const installed = dependenciesOf(tree);
    const core = installed['@angular/core'] ?? '';
    const major = /\d+/.exec(core)?.[0];
    // The CDK's minor versions do not follow Angular's.
    const peers = {
      '@angular/cdk': major ? `^${major}.0.0` : '*',
      '@angular/forms': core,
      '@angular/router': core,
    };

    const { factory } = DIALECTS[options.dialect ?? DEFAULT_DIALECT];
    const [provided] = findCalls(app.sources, 'provideAdkHttp');
    if (provided && options.dialect && findCalls([provided], factory).length === 0) {
      const file = provided.getSourceFile().fileName.slice(1);
      logger.warn(
        `${file} already calls provideAdkHttp. To switch, give it dialect: ${factory}().`,
      );
    }
    logger.info('Next: ng generate @adk/state:collection orders --url /api/orders --openapi FILE');

    return chain([
      ...Object.entries(peers)
        .filter(([name]) => !(name in installed))
        .map(([name, range]) => addDependency(name, range, { existing: ExistingBehavior.Skip })),
      // Only fetch lets a write outlive its page. It is the default from Angular 22 on.
      major === '21' && !setsUpHttpClient(app) ? addFetch(app) : noop(),
      provided ? noop() : addDialect(app, factory),
      provided || factory === DIALECTS[DEFAULT_DIALECT].factory ? noop() : dropDefaultDialect(app),
      addStylesheet(app),
    ]);
  };
}

function dependenciesOf(tree: Tree): Record<string, string> {
  const manifest = tree.readJson('/package.json') as Record<string, Record<string, string>>;
  return { ...manifest['devDependencies'], ...manifest['dependencies'] };
}

function setsUpHttpClient(app: App): boolean {
  return findNodes(app.sources, ts.isIdentifier).some(({ text }) =>
    ['provideHttpClient', 'HttpClientModule'].includes(text),
  );
}

function addFetch(app: App): Rule {
  return addRootProvider(app.name, ({ code, external }) => {
    const from = '@angular/common/http';
    return code`${external('provideHttpClient', from)}(${external('withFetch', from)}())`;
  });
}

function addDialect(app: App, factory: string): Rule {
  return addRootProvider(app.name, ({ code, external }) => {
    const from = '@adk/state/http';
    return code`${external('provideAdkHttp', from)}({ dialect: ${external(factory, from)}(), timeout: 30_000 })`;
  });
}

/** Safe beside a root provider of a dialect, since every source then has one. */
function dropDefaultDialect(app: App): Rule {
  // The webpack builders have no `define`.
  if (!app.project.targets.get('build')?.builder.endsWith(':application')) return noop();
  return updateWorkspace(({ projects }) => {
    const build = projects.get(app.name)!.targets.get('build')!;
    const options = (build.options ??= {});
    // A configuration's `define` replaces the common one whole, so none is given a new one.
    const withOwn = Object.values(build.configurations ?? {}).filter((each) => each?.['define']);
    for (const each of [options, ...withOwn]) {
      each!['define'] = { ADK_DEFAULT_DIALECT: 'false', ...(each!['define'] as object) };
    }
  });
}

function addStylesheet(app: App): Rule {
  return (tree) => {
    const styles = (app.project.targets.get('build')?.options?.['styles'] ?? []) as (
      string | { input: string }
    )[];
    const isThere = styles
      .map((style) => (typeof style === 'string' ? style : style.input))
      .some((path) => path === STYLESHEET || tree.read(path)?.includes(STYLESHEET));
    if (isThere) return noop();
    return updateWorkspace(({ projects }) => {
      const build = projects.get(app.name)!.targets.get('build')!;
      // It goes first, so that the app's own rules win.
      (build.options ??= {})['styles'] = [STYLESHEET, ...styles];
    });
  };
}
