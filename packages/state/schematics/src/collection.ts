import { SchematicsException, type Rule, type Tree } from '@angular-devkit/schematics';
import { openApp } from './app/app';
import { readDialect } from './app/app-dialect';
import { addRoute } from './app/routes';
import { replaceWelcomePage } from './app/welcome-page';
import { describeOpenApi } from './fields/openapi';
import { FileError, readFile } from './fields/read-file';
import { describeSample } from './fields/sample';
import { namesOf } from './names';
import { makePlan, type Plan, type Setting } from './plan';
import { filesOf } from './templates/files';

/** The options in collection.schema.json. */
export interface CollectionOptions {
  name: string;
  url: string;
  openapi?: string;
  sample?: string;
  schema?: string;
  id?: string;
  singular?: string;
  project?: string;
}

/** Writes a collection's folder, and adds its route to the app. */
export function collection(options: CollectionOptions): Rule {
  return async (tree, { logger }) => {
    checkOptions(options);
    const app = await openApp(tree, options.project);
    const names = namesOf(options.name, options.singular);
    const { url, id } = options;
    const plan = planFromFile(options, {
      names,
      url,
      id,
      prefix: app.project.prefix || 'app',
      dialect: readDialect(app),
    });

    const folder = `${app.root}/app/${names.many}`;
    createFiles(tree, folder, filesOf(plan));
    const warnings = [
      ...plan.warnings,
      ...addRoute(tree, app, names.many, `${folder}/${names.many}.routes.ts`),
      ...replaceWelcomePage(tree, app),
    ];
    warnings.forEach((warning) => logger.warn(warning));
    if (
      url.startsWith('/') &&
      !JSON.stringify(app.project.targets.get('serve') ?? {}).includes('proxyConfig')
    ) {
      logger.info(`For ${url} to reach your server, give ng serve a --proxy-config.`);
    }
  };
}

function createFiles(tree: Tree, folder: string, files: Record<string, string>): void {
  const taken = Object.keys(files).find((name) => tree.exists(`${folder}/${name}`));
  if (taken) {
    throw new SchematicsException(
      `${folder.slice(1)}/${taken} is already there. Move it away, or choose another name.`,
    );
  }
  for (const [name, text] of Object.entries(files)) tree.create(`${folder}/${name}`, `${text}\n`);
}

function checkOptions({ url, openapi, sample, schema }: CollectionOptions): void {
  if (!openapi === !sample) {
    throw new SchematicsException(
      'Say where the fields come from: either --openapi FILE or --sample FILE.',
    );
  }
  if (schema && !openapi) throw new SchematicsException('--schema needs --openapi.');
  // Git Bash turns /api/orders into a path such as C:/Program Files/Git/api/orders.
  if (!/^(\/|https?:\/\/)[^{}]*$/i.test(url)) {
    throw new SchematicsException(
      `--url is "${url}". Start it with / or http, and fill in any {parameter}. In Git Bash, set MSYS_NO_PATHCONV=1.`,
    );
  }
}

function planFromFile(options: CollectionOptions, setting: Setting): Plan {
  const path = (options.openapi || options.sample)!;
  try {
    const file = readFile(path);
    const description = options.openapi
      ? describeOpenApi(file, options)
      : describeSample(file, options.name, options.id);
    return makePlan(description, setting);
  } catch (error) {
    throw error instanceof FileError ? new SchematicsException(`${path}: ${error.message}`) : error;
  }
}
