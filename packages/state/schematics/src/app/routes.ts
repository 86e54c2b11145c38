import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { findCalls, findNodes, type App } from './app';

/** Adds the collection's route to the app's, and returns what is left for the user to do. */
export function addRoute(tree: Tree, app: App, path: string, routesFile: string): string[] {
  const routes = rootRoutes(app);
  const from = routes ? posix.dirname(routes.getSourceFile().fileName) : `${app.root}/app`;
  const file = posix
    .relative(from, routesFile)
    .replace(/^(?!\.)/, './')
    .replace(/\.ts$/, '');
  const route = `{ path: '${path}', loadChildren: () => import('${file}') }`;
  if (!routes) return [`The app's routes were not found. Add this one to them: ${route}`];

  if (hasPath(routes, path)) {
    const isOurs = routes.getText().includes(file);
    return isOurs ? [] : [`The app already has a route "${path}". To replace it, use: ${route}`];
  }
  const home = `{ path: '', pathMatch: 'full', redirectTo: '${path}' }`;
  // A route must come before a `**` or a `:name` that would also match it.
  prepend(tree, routes, routes.elements.length > 0 ? [route] : [route, home]);

  // The build of a server-rendered app cannot prerender a route with an id.
  const [onServer] = arraysOfType(app, /^ServerRoute\[\]$/);
  if (onServer && !hasPath(onServer, `${path}/**`)) {
    prepend(tree, onServer, [`{ path: '${path}/**', renderMode: RenderMode.Client }`]);
  }
  return [];
}

/** The array that `provideRouter` or `RouterModule.forRoot` is given, if only one can be meant. */
function rootRoutes(app: App): ts.ArrayLiteralExpression | undefined {
  const forRoot = findNodes(app.sources, ts.isCallExpression).filter(
    ({ expression }) => expression.getText() === 'RouterModule.forRoot',
  );
  const calls = [...findCalls(app.sources, 'provideRouter'), ...forRoot];
  const [given] = calls.length === 1 ? calls[0].arguments : [];
  if (!given || ts.isArrayLiteralExpression(given))
    return given as ts.ArrayLiteralExpression | undefined;

  const source = given.getSourceFile();
  const specifier = findNodes([source], ts.isImportSpecifier).find(
    ({ name }) => name.text === given.getText(),
  );
  const module = specifier?.parent.parent.parent.moduleSpecifier.getText().slice(1, -1);
  const fileName = module ? posix.join(source.fileName, '..', `${module}.ts`) : source.fileName;
  const name = (specifier?.propertyName ?? given).getText();
  const files = app.sources.filter((each) => each.fileName === fileName);
  return arrays(files, (variable) => variable.name.getText() === name)[0];
}

function arraysOfType(app: App, type: RegExp): ts.ArrayLiteralExpression[] {
  return arrays(app.sources, (variable) => type.test(variable.type?.getText() ?? ''));
}

function arrays(
  files: ts.SourceFile[],
  test: (variable: ts.VariableDeclaration) => boolean,
): ts.ArrayLiteralExpression[] {
  return findNodes(files, ts.isVariableDeclaration)
    .filter(test)
    .flatMap(({ initializer }) => initializer ?? [])
    .map((value) => (ts.isSatisfiesExpression(value) ? value.expression : value))
    .filter(ts.isArrayLiteralExpression);
}

function hasPath(routes: ts.ArrayLiteralExpression, path: string): boolean {
  return routes.elements
    .filter(ts.isObjectLiteralExpression)
    .flatMap(({ properties }) => properties.filter(ts.isPropertyAssignment))
    .some(
      ({ name, initializer }) =>
        name.getText() === 'path' && initializer.getText().slice(1, -1) === path,
    );
}

function prepend(tree: Tree, array: ts.ArrayLiteralExpression, items: string[]): void {
  const { fileName, text } = array.getSourceFile();
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const added = items.map((item) => `${newline}  ${item},`).join('');
  const start = array.getStart() + 1;
  const end = array.elements.length > 0 ? '' : newline;
  tree.overwrite(fileName, text.slice(0, start) + added + end + text.slice(start));
}
