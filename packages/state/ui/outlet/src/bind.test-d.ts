import { adkBind, adkValue, type AdkAttachment, type AdkOutletChoice } from '@adk/state/ui/outlet';
import { computed, signal, type Signal } from '@angular/core';
import type { InputSignal, InputSignalWithTransform } from '@angular/core';
import { expectTypeOf } from 'vitest';
import { Badge, Card, Tip } from './outlet.fixture';

expectTypeOf(adkBind(Card, {})).toExtend<AdkOutletChoice>();
expectTypeOf(adkBind(Tip, { inputs: { title: 'a' } })).toExtend<AdkAttachment>();

adkBind(Card, { inputs: { title: signal('a'), size: '3', count: 1, note: 'n', data: signal(1) } });
// @ts-expect-error no such input
adkBind(Card, { inputs: { titel: 'a' } });
// @ts-expect-error a title is text
adkBind(Card, { inputs: { title: 1 } });
// @ts-expect-error a title is text, also in a signal
adkBind(Card, { inputs: { title: signal(1) } });
// @ts-expect-error a decorator input is typed too
adkBind(Card, { inputs: { note: 1 } });
// @ts-expect-error the key is the property, not the alias
adkBind(Card, { inputs: { cardSize: 1 } });
// @ts-expect-error an output is no input
adkBind(Card, { inputs: { saved: 'a' } });
// @ts-expect-error a method is no input
adkBind(Card, { inputs: { ngOnChanges: () => undefined } });

adkBind(Card, {
  outputs: {
    saved: (event) => expectTypeOf(event).toEqualTypeOf<string>(),
    countChange: (event) => expectTypeOf(event).toEqualTypeOf<number>(),
    noteChange: (event) => expectTypeOf(event).toEqualTypeOf<string>(),
  },
  models: { count: signal(1), note: signal('') },
});
// @ts-expect-error it has no outputs
adkBind(Badge, { outputs: { saved: () => undefined } });
// @ts-expect-error a title has no output
adkBind(Card, { models: { title: signal('') } });
// @ts-expect-error a count is a number
adkBind(Card, { models: { count: signal('') } });
// @ts-expect-error the signal cannot take every number
adkBind(Card, { models: { count: signal<1 | 2>(1) } });
// @ts-expect-error the signal is not writable
adkBind(Card, { models: { count: computed(() => 1) } });

declare class Gauge {
  width: InputSignalWithTransform<number, string>;
  source: InputSignal<Signal<number>>;
}
adkBind(Gauge, { inputs: { width: '1px', source: adkValue(signal(1)) } });
// @ts-expect-error the transform takes text
adkBind(Gauge, { inputs: { width: 1 } });
// @ts-expect-error the signal would be read
adkBind(Gauge, { inputs: { source: signal(1) } });

const lazy = async () => ({ default: Badge });
adkBind(lazy, { inputs: { label: 'a' } });
// @ts-expect-error a lazy import is checked too
adkBind(lazy, { inputs: { label: 1 } });

adkBind<Badge, { adkUrl: string }>(Badge, { inputs: { adkUrl: '/api', label: 'a' } });
// @ts-expect-error an exposed name is typed too
adkBind<Badge, { adkUrl: string }>(Badge, { inputs: { adkUrl: 1 } });
