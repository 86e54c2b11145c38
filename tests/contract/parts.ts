export interface Part {
  id: number | string;
  name: string;
  shelf: string;
  stock: number;
  sold: boolean;
}

/** Text that means something in a URL, a pattern or SQL, and a name that holds it. */
export const awkward = {
  '+': 'nut+bolt',
  'C++': 'C++ manual',
  '&': 'hook&eye',
  '&shelf=top': 'tag&shelf=top',
  '?': 'spare?',
  '#': 'size#z',
  '%': 'pure% wool',
  '%41': 'code%41',
  'red,blue': 'wire red,blue',
  "'": "joiner's glue",
  '*': 'star*key',
  '.': 'dot.punch',
  '(a|b)[': 'jig (a|b)[',
  '^$': 'cap^$',
  '\\': 'back\\saw',
  _: 'snap_ring',
  ñ: 'caña',
  螺丝: '木螺丝',
  '🔧': 'wrench 🔧',
  '7040': '7040',
};

// A server would find these if it took the text above for something else.
const lookalikes = ['nut bolt', 'codeA', 'C clamp', 'blue tape', 'red tape'];
const plain = ['anvil', 'awl', 'chisel', 'file', 'level', 'mallet', 'plane', 'rasp', 'vice'];

/** 34 rows, whose `stock` is unique, starts at 0 and follows neither the id nor the shelf. */
export const parts: Part[] = [...Object.values(awkward), ...lookalikes, ...plain].map(
  (name, index) => ({
    id: index + 1,
    name,
    shelf: ['top', 'middle', 'bottom'][index % 3],
    stock: (index * 13) % 34,
    sold: index % 4 === 1,
  }),
);
