import type { Dialog } from '../../dialogs/dialog.js';
import type { Host } from '../../dialogs/engine/host.js';
import { endWait, newJournal, type Journal } from '../../dialogs/engine/journal.js';
import { loadJournal, saveJournal } from '../../dialogs/engine/stored-journal.js';
import { replay, type ReplayResult } from '../../dialogs/engine/replay.js';
import { Steps } from '../../dialogs/engine/steps.js';
import { TimeoutError } from '../../dialogs/errors.js';
import type { Languages } from '../../dialogs/languages/language.js';
import { languagePicker } from '../../dialogs/languages/picker.js';
import type { Message, Reply } from '../../dialogs/message.js';

const after = (ms: number, callback: () => void) => {
  const timer = setTimeout(callback, ms);
  return () => clearTimeout(timer);
};

/** Drives the engine alone, with no bot or store, rebuilding the journal from its bytes on every turn. */
export class Driver<Result = unknown> {
  /** The journal, while a run is open. */
  stored?: string;
  /** Everything sent on the last turn, and at each checkpoint how much of it had been. */
  replies: Reply[] = [];
  checkpoints: { journal: string; replies: number }[] = [];
  last?: ReplayResult;
  steps = new Steps(after);
  readonly values = new Map<string, unknown>();
  readonly timers = new Map<string, { task: string; payload: unknown; at: number }>();
  now: Date;
  private runs = 0;

  /** Assign to `root` to deploy new code. */
  constructor(
    public root: () => Dialog<Result>,
    readonly options: { locale?: string; timeZone?: string; now?: Date; languages?: Languages } = {},
  ) {
    this.now = options.now ?? new Date('2026-03-07T12:00:00Z');
  }

  /** The root's result, or its error thrown. */
  get result(): Result {
    if (this.last?.status === 'failed') throw this.last.error;
    if (this.last?.status !== 'done') throw new Error('The dialog has not ended.');
    return this.last.value as Result;
  }

  get pending() {
    return this.stored === undefined ? undefined : loadJournal(this.stored).pending;
  }

  message(input: string | Partial<Message>): Message {
    const { locale = 'en-US', timeZone = 'UTC' } = this.options;
    const base = { text: '', attachments: [], mentions: [], from: { id: 'user' }, timestamp: this.now };
    return { ...base, locale, timeZone, ...(typeof input === 'string' ? { text: input } : input) };
  }

  /** Sends a message, which starts the root if no run is open, and gives the replies' texts. */
  say(input: string | Partial<Message>) {
    const message = this.message(input);
    if (this.stored === undefined) return this.play(newJournal(`run${++this.runs}`, message));
    return this.resume((journal) => endWait(journal, { message }));
  }

  /** Starts the root without forwarding it a message, as `ctx.call` would. */
  start() {
    return this.play(newJournal(`run${++this.runs}`));
  }

  /** Throws at the waiting point, as "cancel" does. */
  raise(error: Error) {
    return this.resume((journal) => endWait(journal, { error }));
  }

  /** Moves the clock to the pending wait's deadline. */
  expire() {
    this.now = new Date(this.pending!.deadline!);
    if (!this.pending!.sleeping) return this.raise(new TimeoutError('Nobody answered in time.'));
    return this.resume((journal) => endWait(journal, 'wake'));
  }

  resume(change?: (journal: Journal) => unknown) {
    const journal = loadJournal(this.stored!);
    // Here a question goes out at once, which starts its time limit.
    if (journal.pending) journal.pending.timeoutMs = undefined;
    change?.(journal);
    return this.play(journal);
  }

  private async play(journal: Journal) {
    const { locale = 'en-US', timeZone = 'UTC', languages } = this.options;
    this.replies = [];
    this.checkpoints = [];
    this.steps = new Steps(after);
    const host: Host = {
      address: { channel: 'test', conversation: 'conversation', user: 'user' },
      inGroup: false,
      locale,
      timeZone,
      language: languagePicker(languages)(locale),
      now: this.now,
      after,
      steps: this.steps,
      hooks: {},
      services: () => ({}) as never,
      send: (reply) => this.replies.push(reply),
      checkpoint: async () => {
        this.checkpoints.push({ journal: saveJournal(journal), replies: this.replies.length });
      },
      read: async ({ name, initial }) =>
        structuredClone(this.values.has(name) ? this.values.get(name) : initial) as never,
      write: ({ name, schema }, value) => this.values.set(name, schema.parse(value)).get(name) as never,
      schedule: (id, task, payload, at) => this.timers.set(id, { task: task.name, payload, at }),
      unschedule: (id) => this.timers.delete(id),
    };
    this.last = await replay(this.root, journal, host);
    this.stored = this.last.status === 'waiting' ? saveJournal(journal) : undefined;
    return this.replies.map((reply) => (typeof reply === 'string' ? reply : (reply.text ?? '')));
  }
}
