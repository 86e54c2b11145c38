import type { AdkTree, AdkTreeError, AdkTreeHandlers, AdkTreeJson } from '@adk/state/ui/outlet';
import { expectTypeOf } from 'vitest';

declare const tree: AdkTree<{ count: number }>;
declare function render(json: AdkTreeJson, handlers?: AdkTreeHandlers): void;

expectTypeOf(tree.model()).toEqualTypeOf<{ count: number }>();
expectTypeOf(tree.error()).toEqualTypeOf<AdkTreeError | null>();
// @ts-expect-error the model keeps its type
tree.model.set({ count: '1' });

render(['a', { text: { path: 'a' }, if: 'b' }]);
render(
  {
    component: 'card',
    directives: ['tone', { directive: 'tip', bind: { title: 'a' } }],
    outputs: { saved: 'save' },
    children: [{ component: 'field', slot: '[title]', control: { name: 'a', min: 0 } }],
  },
  { save: (id: number) => id },
);

// @ts-expect-error a string is JSON that has not been parsed
render('{}');
// @ts-expect-error a node has a component or text
render({ if: 'a' });
// @ts-expect-error no such key
render({ component: 'a', input: {} });
// @ts-expect-error an output names its handler
render({ component: 'a', outputs: { saved: () => 1 } });
// @ts-expect-error a path is a string
render({ component: 'a', bind: { value: 1 } });
// @ts-expect-error a control has a name
render({ component: 'a', control: { required: true } });
// @ts-expect-error a handler is a function
render([], { save: 'save' });
