import type { Dialog, DialogContext } from '../../../dialogs/dialog.js';
import {
  copy,
  describe,
  PLAIN,
  type Move,
  type Outcome,
  type Speech,
  type Tape,
  type Track,
} from './tape.js';

/** A dialog that awaits a promise of its own for longer than this is left unchecked. */
const STALL_MS = 10_000;

export interface Divergence {
  dialog: string;
  place: string;
  first: string;
  again: string;
}

type Body = (ctx: DialogContext, state: unknown) => unknown;

/** Runs a tape's dialog again. Every result comes from the tape, in its order, so no step runs. */
export class Rerun {
  private readonly made = new Map<Move, { body?: Body; settle?: (outcome: Outcome) => void }>();
  private speech?: Speech;
  private divergence?: Divergence;
  private wake?: (inTime: boolean) => void;

  constructor(private readonly tape: Tape) {}

  async run(): Promise<Divergence | undefined> {
    const { events, top, remake } = this.tape;
    this.made.set(top, { body: (ctx) => remake().run(ctx) });
    for (const event of events) {
      while (!this.divergence && !this.made.has(event.move)) if (!(await this.nextMove())) return undefined;
      if (this.divergence) break;
      if (event.kind === 'moved') continue;
      const { body, settle } = this.made.get(event.move) ?? {};
      if (event.kind === 'settled') {
        this.speech = event.speech;
        settle?.(event.outcome);
      } else if (body) this.enter(event.track, body, copy(event.state));
      // Like the engine, let the dialog do all that it can before it gets the next result.
      await Promise.resolve();
      await new Promise((resolve) => process.nextTick(resolve));
    }
    return this.divergence;
  }

  private async nextMove(): Promise<boolean> {
    const timer = setTimeout(() => this.wake?.(false), STALL_MS);
    return new Promise<boolean>((resolve) => (this.wake = resolve)).finally(() => clearTimeout(timer));
  }

  private enter(track: Track, body: Body, state: unknown): void {
    let position = 0;
    const make = (what: string, body?: Body, settle?: (outcome: Outcome) => void): void => {
      const move = track.moves[position];
      if (move?.what === what) this.made.set(move, { body, settle });
      else {
        const last = track.moves.slice(0, position).findLast(({ isRecord }) => isRecord);
        const place = last ? `after ${last.what}` : 'at its start';
        this.divergence ??= { dialog: track.dialog, place, first: move?.what ?? 'wait', again: what };
      }
      position++;
      this.wake?.(true);
    };
    const record = (primitive: string, name: string, body?: Body): Promise<unknown> => {
      const promise = new Promise<Outcome>((resolve) =>
        make(describe.record(primitive, name), body, resolve),
      ).then((outcome) => {
        if ('error' in outcome) throw outcome.error;
        return copy(outcome.value);
      });
      // The dialog may await it later, or never, as it did the first time.
      promise.catch(() => undefined);
      return promise;
    };
    const child = (primitive: string) => (name: string, dialog: Dialog<unknown>) =>
      record(primitive, name, (ctx) => dialog.run(ctx));
    const speech = (): Speech => this.speech ?? track.facts;
    const ctx = {
      ...track.facts,
      get locale() {
        return speech().locale;
      },
      get language() {
        return speech().language;
      },
      ...Object.fromEntries(PLAIN.map((primitive) => [primitive, (name: string) => record(primitive, name)])),
      send: (reply: unknown) => make(describe.send(reply)),
      edit: (posted: unknown, reply: unknown) => make(describe.edit(posted, reply)),
      remove: (posted: unknown) => make(describe.edit(posted)),
      call: child('call'),
      forward: child('forward'),
      loop: (name: string, _: unknown, round: Body) => record('loop', name, round),
    } as DialogContext;
    new Promise((resolve) => resolve(body(ctx, state))).then(
      (value) => make(describe.end({ value })),
      (error: unknown) => make(describe.end({ error })),
    );
  }
}
