import { dialogFrom } from '../../dialogs/dialog-from.js';
import type { DialogContext } from '../../dialogs/dialog.js';
import type { Hooks } from '../../dialogs/engine/hooks.js';
import type { Destination } from '../../dialogs/outside.js';
import type { Recognition } from '../../recognizers/recognizer.js';

export interface Stubs {
  /** By the name given to `ctx.step`. Runs in place of each attempt, and may throw. */
  steps?: Record<string, () => unknown>;
  /** By the name given to `ctx.stream`. Gives the chunks, in a list or from a generator, which may throw. */
  streams?: Record<string, () => Iterable<string> | AsyncIterable<string>>;
  /** By the name given to `ctx.call` or `ctx.forward`. Runs as the child, and gives its result. */
  children?: Record<string, (ctx: DialogContext) => unknown>;
  /** By the name given to `ctx.ask`. Gives the task's result at once, or throws. Nobody is asked. */
  asks?: Record<string, (payload: unknown, to: Destination) => unknown>;
  /** By the name given to `ctx.waitFor`. Gives the event's payload at once, or throws. */
  waits?: Record<string, (key: string) => unknown>;
  /** By text, in place of every recognizer: an intent, part of a recognition, or an error. Other text is `None`. */
  intents?: Record<string, string | Partial<Recognition> | Error>;
}

function recognitionOf(text: string, stub: string | Partial<Recognition> = 'None'): Recognition {
  const { intent = 'None', score = 1, ...rest } = typeof stub === 'string' ? { intent: stub } : stub;
  return { text, intent, score, intents: [{ intent, score }], entities: [], ...rest };
}

/** Puts stubs in place, and knows which of them nothing has asked for. */
export class StubSet {
  readonly unused = new Set<string>();
  readonly hooks: Hooks;
  /** The events that dialogs have begun to wait for, with no stub. */
  readonly awaited: { event: string; key: string }[] = [];

  constructor({ steps, streams, children, asks, waits, intents, ...unknown }: Stubs = {}) {
    const [stray] = Object.keys(unknown);
    if (stray)
      throw new TypeError(
        `stubs.${stray} is unknown. There are steps, streams, children, asks, waits and intents.`,
      );
    const step = this.finder('step', steps);
    const stream = this.finder('stream', streams);
    const child = this.finder('child', children);
    const ask = this.finder('ask', asks);
    const wait = this.finder('wait', waits);
    const intent = this.finder('text', intents);
    this.hooks = {
      step: async (name, attempt) => await (step(name) ?? attempt)(),
      stream: (name) => {
        const stub = stream(name);
        if (!stub) return undefined;
        return async function* () {
          return (yield* stub()) as unknown;
        };
      },
      child: (name, dialog) => {
        const stub = child(name);
        return stub ? dialogFrom(stub) : dialog;
      },
      outside: (name, request) => {
        if (request.kind === 'ask') return ask(name)?.bind(undefined, request.payload, request.to);
        const stub = wait(name);
        if (!stub) this.awaited.push(request);
        return stub?.bind(undefined, request.key);
      },
      recognize: async (_, text, request) => {
        if (!intents) return request();
        const stub = intent(text);
        if (stub instanceof Error) throw stub;
        return recognitionOf(text, stub);
      },
    };
  }

  private finder<Stub>(kind: string, stubs: Record<string, Stub> = {}): (name: string) => Stub | undefined {
    const label = (name: string): string => `${kind} ${JSON.stringify(name)}`;
    for (const [name, stub] of Object.entries(stubs)) {
      if (kind !== 'text' && typeof stub !== 'function')
        throw new TypeError(`The stub for ${label(name)} must be a function, as in () => result.`);
      this.unused.add(label(name));
    }
    return (name) => {
      this.unused.delete(label(name));
      return Object.hasOwn(stubs, name) ? stubs[name] : undefined;
    };
  }
}
