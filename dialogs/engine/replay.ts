import type { Dialog, Claiming } from '../dialog.js';
import { MisuseError } from '../errors.js';
import { contextFor } from './context.js';
import type { Host } from './host.js';
import type { Journal } from './journal.js';
import { Run } from './run.js';

export type ReplayResult =
  | { status: 'waiting'; claim?: Claiming; outside?: string[] }
  | { status: 'done'; value: unknown }
  | { status: 'failed'; error: unknown };

/**
 * Runs the root from the top, writing to the journal, until it ends or parks on a wait.
 * A `dry` replay only follows what is recorded: it fails rather than do anything new.
 */
export async function replay(
  root: () => Dialog<unknown>,
  journal: Journal,
  host: Host,
  { dry = false } = {},
): Promise<ReplayResult> {
  host.hooks.replay?.(journal.id);
  const run = new Run(journal, dry ? { ...host, leave: undefined } : host);
  if (host.startedAt !== undefined) journal.writer = Math.max(journal.writer ?? 0, host.startedAt);
  const { scheduler, replies } = run;
  const handOver = (): void => {
    if (!dry) replies.handTo(host);
    journal.replayed = journal.clock;
  };

  let ending: ReplayResult | undefined;
  const end = (result: ReplayResult): void => {
    ending = result;
    scheduler.nudge();
  };
  new Promise((resolve) => resolve(contextFor(run.top).forward('root', root()))).then(
    (value) => end({ status: 'done', value }),
    (error: unknown) => end({ status: 'failed', error }),
  );

  try {
    for (;;) {
      const release = await scheduler.next();
      run.active = undefined;
      if (ending?.status === 'done') run.past.checkProgress();
      if (run.halted) break;
      if (ending) return ending;
      const working = run.top.working > 0;
      const outside = run.openOutside;
      const isParked = run.wait !== undefined || outside.length > 0;
      // No record followed these replies, so they go out if what led to them is new.
      if (release || working || isParked) replies.decide(replies.live);
      if (dry && (release ? release.at === undefined : working)) {
        throw new MisuseError('The dialog no longer follows its journal.');
      }

      if (release) await release.run();
      // A deploy has stopped the dialog after it had come to this wait.
      else if (outside.some(({ outcome }) => outcome)) run.halt({ is: 'again', prepare: () => undefined });
      else if (!working) {
        const ids = outside.length > 0 ? outside.flatMap((record) => record.outside ?? []) : undefined;
        if (isParked) return { status: 'waiting', claim: run.wait?.claim, outside: ids };
        await scheduler.stalled();
      } else if (run.unsaved || replies.hasOutgoing) {
        run.unsaved = false;
        handOver();
        await host.checkpoint();
      } else {
        for (const start of run.starting.splice(0)) start();
        await scheduler.idle();
      }
    }
  } catch (error) {
    if (error instanceof MisuseError) return { status: 'failed', error };
    throw error;
  } finally {
    run.over = true;
    if (run.halted) replies.discardQuestion();
    if (!run.halted || run.halted.is === 'failed') handOver();
  }

  const { halted } = run;
  if (halted.is === 'abandoned') throw halted.error;
  if (halted.is === 'failed') return { status: 'failed', error: halted.error };
  halted.prepare();
  return replay(root, journal, host, { dry });
}
