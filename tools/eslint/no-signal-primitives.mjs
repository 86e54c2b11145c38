/** An ESLint rule that refuses imports of `@angular/core/primitives/*`. */
export const noSignalPrimitives = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    function check({ source }) {
      if (!/^@angular\/core\/primitives(\/|$)/.test(source?.value)) return;
      const message = `'${source.value}' is outside Angular's stable API. Use it through internal/src/signal-graph.ts.`;
      context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
