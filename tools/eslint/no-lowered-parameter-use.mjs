const hasObjectRest = (pattern) =>
  !!pattern &&
  ((pattern.type === 'ObjectPattern' && pattern.properties.at(-1)?.type === 'RestElement') ||
    partsOf(pattern).some(hasObjectRest));

function partsOf(pattern) {
  if (pattern.type === 'ObjectPattern') return pattern.properties.map(({ value }) => value);
  if (pattern.type === 'ArrayPattern') return pattern.elements;
  return [pattern.left ?? pattern.argument];
}

const contains = (outer, inner) =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

/**
 * An ESLint rule against `({ a, ...rest }, b = rest.b) => …`.
 *
 * The Angular CLI has esbuild lower object rest in every app, libraries included. esbuild moves a
 * parameter that has one into the function's body, where the other parameters cannot see its names.
 * Unit tests run the code as it is written, so they pass while an app gets a ReferenceError.
 */
export const noLoweredParameterUse = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    ':function'(node) {
      for (const lowered of node.params.filter(hasObjectRest)) {
        const others = node.params.filter((parameter) => parameter !== lowered);
        const uses = context.sourceCode
          .getDeclaredVariables(node)
          .filter(({ identifiers }) => identifiers.some((name) => contains(lowered, name)))
          .flatMap(({ references }) => references.map(({ identifier }) => identifier))
          .filter((use) => others.some((other) => contains(other, use)));
        for (const use of uses) {
          context.report({
            node: use,
            message: `'${use.name}' is not defined here once the Angular CLI has lowered the object rest. Destructure in the function's body.`,
          });
        }
      }
    },
  }),
};
