import { SchematicsException, type DirEntry, type Tree } from '@angular-devkit/schematics';
import { readWorkspace, type ProjectDefinition } from '@schematics/angular/utility';
import ts from 'typescript';

/** An application of the workspace, as it was before the schematic changed it. */
export interface App {
  name: string;
  project: ProjectDefinition;
  /** Its source folder, such as `/src`. */
  root: string;
  /** Its TypeScript files, without the tests. */
  sources: ts.SourceFile[];
}

/** Opens the named application, or the only one. */
export async function openApp(tree: Tree, wanted?: string): Promise<App> {
  const { projects } = await readWorkspace(tree);
  const apps = [...projects].filter(
    ([, { extensions }]) => extensions['projectType'] === 'application',
  );
  const found = apps.filter(([name]) => !wanted || name === wanted);
  if (found.length !== 1) {
    const names = apps.map(([name]) => name).join(', ') || 'none';
    throw new SchematicsException(
      `Name an application with --project. This workspace has: ${names}.`,
    );
  }
  const [[name, project]] = found;
  const folder = tree.getDir(project.sourceRoot ?? `${project.root}/src`);
  const sources = sourcePaths(folder).map((path) => parseSource(tree, path));
  return { name, project, root: folder.path, sources };
}

function sourcePaths(folder: DirEntry): string[] {
  const files = folder.subfiles.filter((name) => /(?<!\.spec|\.test|\.d)\.ts$/.test(name));
  const folders = folder.subdirs.filter((name) => name !== 'node_modules');
  return [
    ...files.map((name) => `${folder.path}/${name}`),
    ...folders.flatMap((name) => sourcePaths(folder.dir(name))),
  ];
}

/** Parses a file. Its text keeps a byte order mark, so that positions fit what is written back. */
function parseSource(tree: Tree, path: string): ts.SourceFile {
  return ts.createSourceFile(path, tree.read(path)!.toString(), ts.ScriptTarget.Latest, true);
}

/** Every node in or below `roots` that passes the test. Comments and strings hold none. */
export function findNodes<T extends ts.Node>(
  roots: readonly ts.Node[],
  test: (node: ts.Node) => node is T,
): T[] {
  const found: T[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    node.forEachChild(visit);
  };
  roots.forEach(visit);
  return found;
}

/** The calls of the function with this name. */
export function findCalls(roots: readonly ts.Node[], name: string): ts.CallExpression[] {
  return findNodes(roots, ts.isCallExpression).filter(
    ({ expression }) => ts.isIdentifier(expression) && expression.text === name,
  );
}
