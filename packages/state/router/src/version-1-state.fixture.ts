// Links with `provideAdkState` values that users have saved. Add samples, but never change or remove one.

/** Query strings as they are written, with the value of the state named `a`. */
export const WRITTEN_STATE: [query: string, value: unknown][] = [
  ['state.a=true', true],
  ['state.a=-1.5', -1.5],
  ['state.a=null', null],
  ['state.a=', ''],
  ['state.a=007', '007'],
  ['state.a=Zo%C3%AB,%20Ann', 'Zoë, Ann'],
  ['state.a=%22true%22', 'true'],
  ['state.a=%22null%22', 'null'],
  ['state.a=%227%22', '7'],
  ['state.a=%22%5B1%5D%22', '[1]'],
  ['state.a=%22etc.%22', 'etc.'],
  ['state.a=%5B1,%22x%22%5D', [1, 'x']],
  ['state.a=%7B%22b%22:%7B%22$c%22:null%7D%7D', { b: { $c: null } }],
];

/** Query strings as people type them. */
export const TYPED_STATE: [query: string, value: unknown][] = [
  ['State.A=TRUE', true],
  ['state.a=%205%20', 5],
  ['state.a=1&state.a=2', 2],
  ['state.a=%5Bdraft%5D', '[draft]'],
  ['state.a=12345678901234567890', '12345678901234567890'],
];
