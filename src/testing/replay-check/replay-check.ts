import type { Dialog, Task } from '../../../dialogs/dialog.js';
import type { Hooks } from '../../../dialogs/engine/hooks.js';
import { MisuseError } from '../../../dialogs/errors.js';
import type { Script } from '../../../dialogs/stack/script.js';
import { Rerun, type Divergence } from './rerun.js';
import { skewed, type Skew } from './skew.js';
import { copy, recording, type Tape } from './tape.js';

const RERUNS = 32;
// 32 days, an hour and a bit: the reruns meet every hour, weekday and month, in the past and the future.
const STRIDE_MS = ((32 * 24 + 1) * 60 + 1) * 60_000 + 7013;
const MAX_SHOWN = 300;

/** The first two reruns get the lowest and the highest luck, and the others spread between. */
function skewFor(index: number): Skew {
  const random = index < 2 ? index * (1 - 2 ** -30) : index % 4 === 3 ? undefined : (index * 0.618034) % 1;
  const strides = index % 2 === 0 ? index / 2 + 1 : -(index + 1) / 2;
  return { shiftMs: strides * STRIDE_MS, random, read: new Set() };
}

/**
 * Finds dialogs that depend on more than their records. It tapes each replay, and runs the dialog's
 * code again on that tape. Since a tape is complete in itself, "back" and retries cannot confuse it.
 */
export class ReplayCheck {
  /** The last tape of each run of a top-level dialog. */
  private readonly latest = new Map<string, Tape>();
  private readonly due = new Set<Tape>();
  private readonly makers = new WeakMap<Dialog<unknown>, () => Dialog<unknown>>();
  private journal = '';

  /** A rerun needs a new root and a new payload, as a replay gets. */
  script<Activity>(script: Script<Activity>): Script<Activity> {
    const root = (): Dialog<unknown> => {
      const dialog = script.root();
      if (dialog instanceof Object) this.makers.set(dialog, script.root);
      return dialog;
    };
    const tasks = script.tasks?.map((task): Task<unknown> => ({
      name: task.name,
      schema: task.schema,
      run: (ctx, payload) => task.run(ctx, copyIfPlain(payload)),
    }));
    return { ...script, root, tasks };
  }

  hooks(stubs: Hooks): Hooks {
    return {
      ...stubs,
      replay: (journal) => (this.journal = journal),
      child: (name, called) => {
        const dialog = stubs.child?.(name, called) ?? called;
        return name === 'root' && !called.standsFor ? this.taping(dialog) : dialog;
      },
    };
  }

  /** Leaves the replays since the last verdict unchecked. */
  skip(): void {
    this.due.clear();
    this.latest.clear();
  }

  /** Says how a replay since the last call diverges, if one does. */
  async verdict(): Promise<string | undefined> {
    const tapes = [...this.due].filter(({ spoiled }) => !spoiled);
    this.due.clear();
    for (const tape of tapes) {
      for (let index = 0; index < RERUNS; index++) {
        const skew = skewFor(index);
        const divergence = await skewed(skew, () => new Rerun(tape).run());
        if (divergence) return explain(divergence, skew);
        if (skew.read.size === 0) break;
      }
    }
    return undefined;
  }

  private taping(dialog: Dialog<unknown>): Dialog<unknown> {
    const tape: Tape = { remake: this.makers.get(dialog) ?? (() => dialog), top: { what: '' }, events: [] };
    const standIn = recording(tape, tape.top, 'root', dialog);
    const run = standIn.run.bind(standIn);
    standIn.run = (ctx) => {
      const earlier = this.latest.get(this.journal);
      // Its earlier tape shows whether outside state has changed between the turns.
      if (earlier) this.due.add(earlier);
      this.due.add(tape);
      this.latest.set(this.journal, tape);
      return run(ctx);
    };
    return standIn;
  }
}

function copyIfPlain(value: unknown): unknown {
  try {
    return copy(value);
  } catch (error) {
    // A schema may have made a class's instance of it.
    if (error instanceof MisuseError) return value;
    throw error;
  }
}

function explain({ dialog, place, first, again }: Divergence, { read }: Skew): string {
  let same = 0;
  while (same < first.length && first[same] === again[same]) same++;
  const start = same < MAX_SHOWN / 2 ? 0 : same - MAX_SHOWN / 4;
  const part = (text: string): string =>
    `${start > 0 ? '…' : ''}${text.slice(start, start + MAX_SHOWN)}${text.length > start + MAX_SHOWN ? '…' : ''}`;
  const suspect = read.size > 0 ? `${[...read].join(' and ')}, or other outside state,` : 'outside state';
  return [
    `A replay diverges in ${dialog}, ${place}.`,
    `  first run: ${part(first)}`,
    `  replay:    ${part(again)}`,
    `It, or a dialog that calls it, reads ${suspect} without a step. Put that in ctx.step.`,
  ].join('\n');
}
