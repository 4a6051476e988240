import fc from 'fast-check';
import type { Edit } from './deploys.js';
import type { Kind, Node, Program } from './program.js';

/** `via` picks one of the live processes. A person who is `hasty` does not wait for the bot to finish. */
export type Action =
  | { type: 'answer'; via: number; hasty: boolean; agrees: boolean }
  | { type: 'cancel'; via: number; hasty: boolean; times: number }
  // With `cutIn`, the person answers what they see right after the task has started.
  | { type: 'start task'; via: number; delay?: Delay; cutIn: boolean }
  | { type: 'delay'; delay: Delay }
  | { type: 'wait'; via: number }
  // With `rolling`, the release before stays live.
  | { type: 'deploy'; edits: Edit[]; rolling: boolean };

/** What happens to the next question on its way out. */
export type Delay = '429' | 'slow send';

export interface Scenario {
  program: Program;
  actions: Action[];
}

const weighted = <Value>(...choices: [number, fc.Arbitrary<Value>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const oneIn = (count: number) => fc.nat(count - 1).map((drawn) => drawn === count - 1);
const listOf = <Item>(item: fc.Arbitrary<Item>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: 'max' });
const is = <const Value>(value: Value) => fc.constant(value);
const zero = is(0);

const question = (sharesName: fc.Arbitrary<boolean>) =>
  fc.record({
    type: is('question'),
    id: zero,
    kind: fc.constantFrom<Kind>('text', 'number', 'confirm', 'confirm'),
    sharesName,
    quotes: fc.boolean(),
    version: zero,
    wording: zero,
  });
const step = fc.record({ type: is('step'), id: zero, readOnly: oneIn(3), slow: oneIn(4), flaky: oneIn(6) });
const update = fc.record({ type: is('update'), id: zero });
const timer = fc.record({ type: is('timer'), id: zero, since: zero, asks: oneIn(3) });

function node(depth: number, timers: boolean): fc.Arbitrary<Node> {
  const leaves: [number, fc.Arbitrary<Node>][] = [
    [10, question(oneIn(3))],
    [4, step],
    [1, update],
    [timers ? 1 : 0, timer],
  ];
  if (depth === 0) return weighted(...leaves);
  const body = listOf(node(depth - 1, timers), 1, 3);
  return weighted<Node>(
    ...leaves,
    [3, fc.record({ type: is('child'), id: zero, version: zero, body })],
    [1, fc.record({ type: is('loop'), id: zero, body })],
    [3, fc.record({ type: is('try'), id: zero, slowUndo: fc.boolean(), body })],
  );
}

const program: fc.Arbitrary<Program> = fc.record({
  release: zero,
  menu: oneIn(3),
  version: zero,
  root: weighted<Node[]>(
    [3, listOf(node(2, true), 1, 6)],
    // Mostly questions, so that deploys also meet a long past that no effect has fixed yet.
    [1, listOf(weighted<Node>([4, question(is(true))], [1, node(1, true)]), 2, 6)],
    [1, listOf(weighted<Node>([4, question(is(false))], [1, node(1, true)]), 2, 6)],
  ),
  task: listOf(node(1, false), 1, 3),
});

const where = { at: fc.nat(29), to: fc.nat(11) };
const edit = weighted<Edit>(
  [
    8,
    fc.record({
      ...where,
      type: fc.constantFrom(
        ...(['reword', 'reorder', 'remove', 'change kind', 'raise version'] as const),
        ...(['insert a namesake', 'reorder namesakes'] as const),
      ),
    }),
  ],
  [1, fc.record({ ...where, type: is('raise root version') })],
  [3, fc.record({ ...where, type: is('insert'), node: weighted<Node>([2, node(1, true)], [1, timer]) })],
);

const via = fc.nat(1);
const delay = fc.constantFrom<Delay>('429', 'slow send');
const action = (deploys: number) =>
  weighted<Action>(
    [24, fc.record({ type: is('answer'), via, hasty: oneIn(5), agrees: oneIn(6).map((no) => !no) })],
    [2, fc.record({ type: is('cancel'), via, hasty: fc.boolean(), times: fc.integer({ min: 1, max: 3 }) })],
    [
      2,
      fc.record({
        type: is('start task'),
        via,
        delay: fc.option(delay, { nil: undefined, freq: 3 }),
        cutIn: fc.boolean(),
      }),
    ],
    [1, fc.record({ type: is('delay'), delay })],
    [2, fc.record({ type: is('wait'), via })],
    [deploys, fc.record({ type: is('deploy'), edits: listOf(edit, 1, 3), rolling: fc.boolean() })],
  );

export const scenarios: fc.Arbitrary<Scenario> = fc.record({
  program,
  actions: weighted([1, listOf(action(0), 1, 24)], [4, listOf(action(6), 1, 30)]),
});
