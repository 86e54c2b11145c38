import ts from 'typescript';

export const parse = (text) => ts.createSourceFile('a.d.ts', text, ts.ScriptTarget.Latest, true);

export const hasFlag = (node, flag) => !!(ts.getCombinedModifierFlags(node) & flag);

/** Whether a user's code can name this member. Angular's own static members do not count. */
export const isPublic = (member) =>
  !hasFlag(member, ts.ModifierFlags.NonPublicAccessibilityModifier) &&
  !/^[#\u0275]/.test(member.name?.getText() ?? '');

/** Every node under `node`, itself included. */
export function descendants(node) {
  const nodes = [node];
  for (const each of nodes) ts.forEachChild(each, (child) => void nodes.push(child));
  return nodes;
}

/** Applies edits that do not overlap, each `{ node, text }`, to the text that they were parsed from. */
export function edit(source, edits) {
  return edits
    .toSorted((a, b) => b.node.pos - a.node.pos)
    .reduce(
      (text, { node, text: next }) => text.slice(0, node.getStart()) + next + text.slice(node.end),
      source,
    );
}

/**
 * Writes the methods of interfaces as properties. TypeScript lets a method narrow its parameters,
 * but not a function.
 */
export function withStrictMethods(text) {
  const edits = parse(text)
    .statements.filter(ts.isInterfaceDeclaration)
    .flatMap(({ members }) => {
      const methods = members.filter(ts.isMethodSignature);
      return methods.map((node) => {
        const overloads = methods.filter(({ name }) => name.getText() === node.name.getText());
        const head = node.name.getText() + (node.questionToken ? '?' : '');
        const calls = overloads.map((each) =>
          text.slice((each.questionToken ?? each.name).end, each.end),
        );
        return { node, text: node === overloads[0] ? `${head}: { ${calls.join('\n')} };` : '' };
      });
    });
  return edit(text, edits);
}
