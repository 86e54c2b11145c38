import type { Tree } from '@angular-devkit/schematics';
import type { App } from './app';

const CLI_FILES = '/node_modules/@schematics/angular/application/files/common-files/src/app';

// The CLI's own test of a new app looks for the greeting.
const SHELL = `<main style="max-width: 80rem; margin: auto; font-family: system-ui, sans-serif">
  <h1>Hello, {{ title() }}</h1>
  <router-outlet />
</main>
`;

/**
 * Replaces the CLI's welcome page, which fills the window above every route. One that somebody has
 * edited stays. Returns what is left for the user to do.
 */
export function replaceWelcomePage(tree: Tree, app: App): string[] {
  const path = ['app.html', 'app.component.html']
    .map((name) => `${app.root}/app/${name}`)
    .find((each) => tree.exists(each));
  const page = path ? tree.read(path)!.toString() : '';
  if (!path || !page.includes('End of Placeholder')) return [];

  const template = tree.getDir(CLI_FILES).subfiles.find((name) => name.endsWith('.html.template'));
  const original = template && tree.readText(`${CLI_FILES}/${template}`).replace(/<%.*?%>/g, '');
  if (!original || essence(original) !== essence(page)) {
    return [
      `Routes show below the welcome page. In ${path.slice(1)}, keep only <router-outlet />.`,
    ];
  }
  tree.overwrite(path, SHELL);
  return [];
}

/** What a formatter leaves alone: it changes spaces, punctuation, case and needless zeros. */
function essence(html: string): string {
  return html.toLowerCase().replace(/[^\p{L}1-9]/gu, '');
}
