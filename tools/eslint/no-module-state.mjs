const REMEDY =
  'This entry point holds stateless helpers only. Move it to the one that owns the state.';

/** Whether `node` is evaluated when its module loads, and not later by a call or a construction. */
function runsOnLoad(node) {
  for (let child = node; child.parent; child = child.parent) {
    const { parent } = child;
    if (/Function/.test(parent.type)) return false;
    if (/Property(Definition)?$/.test(parent.type) && parent.static === false) {
      if (parent.value === child) return false;
    }
  }
  return true;
}

/** An ESLint rule that refuses state which outlives a call, and anything that Angular injects. */
export const noModuleState = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const refuse = (what) => (node) => context.report({ node, message: `${what} ${REMEDY}` });
    const refuseOnLoad = (what) => (node) => runsOnLoad(node) && refuse(what)(node);
    return {
      'VariableDeclaration[kind!="const"][declare!=true]': refuseOnLoad('A top-level variable.'),
      'NewExpression, CallExpression, TaggedTemplateExpression': refuseOnLoad('A top-level call.'),
      'ArrayExpression[elements.length=0], ObjectExpression[properties.length=0]': (node) => {
        // An empty literal that is given a name is there to be filled.
        if (node.parent.type === 'VariableDeclarator') refuseOnLoad('A top-level container.')(node);
      },
      ':matches(PropertyDefinition, AccessorProperty)[static=true], StaticBlock':
        refuse('A static field.'),
      Decorator: refuse('A decorator.'),
      // A token with a factory is a root service, even when a function makes it.
      'NewExpression[callee.name="InjectionToken"][arguments.length>1]': refuse('A root service.'),
    };
  },
};
