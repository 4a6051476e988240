// Turns a program into real dialogs, which write down what they are told and what they do.
import { z } from 'zod';
import {
  dialogFrom,
  prompt,
  remembered,
  task,
  type Dialog,
  type DialogContext,
  type StepContext,
} from '../../src/index.js';
import { placeOf, type Act, type Answer, type History } from './history.js';
import { nameOf, ROUNDS, slotOf, type Node, type Program, type Question } from './program.js';

export const TIMER_MS = 5000;

/** Where the code is. `scope` stands for the dialog or round in which its names count. */
interface Position {
  run: string;
  rounds: number[];
  scope: string;
}

/** Each update adds itself, so what is stored tells which of them were committed, and how often. */
const updates = remembered('updates', { scope: 'conversation', schema: z.array(z.string()), initial: [] });
const versioned = <Result>(version: number, dialog: Dialog<Result>) => Object.assign(dialog, { version });

export function interpret(program: Program, history: History, hold: (signal: AbortSignal) => Promise<void>) {
  const { release } = program;
  const stamp = () => ({ at: history.tick(), release });

  async function ask(ctx: DialogContext, node: Question, { run, rounds, scope }: Position, before: Answer[]) {
    const { kind, version, wording } = node;
    const slot = slotOf(node, rounds);
    const quoted = kind === 'confirm' && node.quotes ? before.map(({ value }) => value) : [];
    const text = `(${[run, slot, kind, `v${version}`, `w${wording}`, ...quoted].join(' ')})?`;
    const asking = { run, slot, text, kind, version, wording, name: `${scope}/${nameOf(node)}` };
    history.reached.push({ ...asking, ...stamp() });
    const result = await ctx.call<unknown>(nameOf(node), prompt[kind](text, { version }));
    const answer = { ...asking, value: result === true ? 'yes' : result === false ? 'no' : String(result) };
    history.taken.push(answer);
    return answer;
  }

  function work(what: Omit<Act, 'at' | 'release'>, { slow = false, flaky = false }) {
    let attempts = 0;
    return async ({ key, signal }: StepContext) => {
      const act: Act = { ...what, ...stamp(), key };
      history.acts.push(act);
      if (flaky && attempts++ === 0) {
        act.outcome = 'failed';
        throw new Error('Try again.');
      }
      if (slow) await hold(signal);
      act.outcome = signal.aborted ? 'aborted' : 'finished';
    };
  }

  /** Gives the answers so far, with those of this node added. */
  async function visit(ctx: DialogContext, node: Node, at: Position, inputs: Answer[]): Promise<Answer[]> {
    const name = nameOf(node);
    const place = { run: at.run, slot: slotOf(node, at.rounds) };
    // A child gives back only its own answers, as real ones do.
    const own = async (ctx: DialogContext, body: Node[], position: Position, before: Answer[]) =>
      (await visitAll(ctx, body, position, before)).slice(before.length);

    switch (node.type) {
      case 'question':
        return [...inputs, await ask(ctx, node, at, inputs)];
      case 'step': {
        const { readOnly } = node;
        const attempt = work({ ...place, type: readOnly ? 'read-only step' : 'step', inputs }, node);
        await ctx.step(name, attempt, { readOnly, retry: { attempts: 2, delayMs: 0 } });
        return inputs;
      }
      case 'update':
        await ctx.update(name, updates, (list) => [
          ...list,
          JSON.stringify({ ...place, ...stamp(), type: 'update', inputs }),
        ]);
        return inputs;
      case 'timer': {
        const run = `task-${at.run}-${place.slot}`;
        const key = await ctx.schedule(
          name,
          tasks[node.since]!,
          { run, asks: node.asks },
          { afterMs: TIMER_MS },
        );
        if (history.acts.some((act) => act.key === key && placeOf(act) === placeOf(place))) return inputs;
        history.acts.push({ ...place, ...stamp(), type: 'timer', inputs, key });
        history.ordered.push({ run, at: history.tick(), since: node.since });
        return inputs;
      }
      case 'child': {
        const child = dialogFrom((ctx) => own(ctx, node.body, { ...at, scope: place.slot }, inputs));
        return [...inputs, ...(await ctx.call(name, versioned(node.version, child)))];
      }
      case 'loop': {
        const first = { round: 0, answers: [] as Answer[] };
        const added = await ctx.loop(name, first, async (ctx, { round, answers: earlier }) => {
          const position = { run: at.run, rounds: [...at.rounds, round], scope: `${place.slot}#${round}` };
          const answers = [...earlier, ...(await own(ctx, node.body, position, [...inputs, ...earlier]))];
          return round + 1 < ROUNDS ? { next: { round: round + 1, answers } } : { done: answers };
        });
        return [...inputs, ...added];
      }
      case 'try': {
        let answers: Answer[] | undefined;
        try {
          return (answers = await visitAll(ctx, node.body, at, inputs));
        } finally {
          if (!answers) {
            history.unwound.push({ ...place, ...stamp() });
            await ctx.step(name, work({ ...place, type: 'undo', inputs: [] }, { slow: node.slowUndo }));
          }
        }
      }
    }
  }

  async function visitAll(ctx: DialogContext, body: Node[], at: Position, answers: Answer[]) {
    for (const node of body) answers = await visit(ctx, node, at, answers);
    return answers;
  }

  /** One run, from whatever opens it to the line that announces its end. */
  async function play(ctx: DialogContext, open: () => Promise<string>, body: Node[] | undefined) {
    let run: string | undefined;
    try {
      run = await open();
      history.opened.push({ run, ...stamp(), asks: body !== undefined });
      const inputs = await visitAll(ctx, body ?? [], { run, rounds: [], scope: '' }, []);
      await ctx.step('end', work({ run, slot: 'end', type: 'read-only step', inputs }, {}), {
        readOnly: true,
      });
      ctx.send(`Done with ${run}`);
    } catch (error) {
      history.stops.push({ run, ...stamp(), error: (error as Error).name });
      throw error;
    }
  }

  const payload = z.object({ run: z.string(), asks: z.boolean() });
  const tasks = Array.from({ length: release + 1 }, (_, since) =>
    task(`since${since}`, payload, (ctx, { run, asks }) => {
      const begin = () => (history.begun.push({ run, at: history.tick() }), run);
      return play(ctx, () => ctx.step('begin', begin, { readOnly: true }), asks ? program.task : undefined);
    }),
  );

  function serve(ctx: DialogContext) {
    const open = async () => {
      const { timestamp } = await ctx.receive('open');
      return history.said.find(({ at }) => at === timestamp.getTime())!.id;
    };
    return play(ctx, open, program.root);
  }
  const menu = (ctx: DialogContext) => ctx.loop('menu', 0, (ctx) => serve(ctx).then(() => ({ next: 0 })));

  const collect = task('collect', z.null(), async (ctx) => {
    history.acts.push(...(await ctx.read('updates', updates)).map((act) => JSON.parse(act) as Act));
    history.acts.sort((one, other) => one.at - other.at);
  });

  return { root: () => versioned(program.version, dialogFrom(program.menu ? menu : serve)), tasks, collect };
}
