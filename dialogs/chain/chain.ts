import type { Recognizer } from '../../recognizers/recognizer.js';
import { Dialog, type DialogContext, type Handler, type ReceiveOptions } from '../dialog.js';
import { MisuseError } from '../errors.js';
import type { Message, Reply } from '../message.js';
import type { Step, StepOptions } from '../step.js';
import { catches, checkName, FilteredError, pure, type CatchOptions } from './errors.js';
import { callCase, type CaseResult, type Cases, type OnlyIntents } from './switch.js';

export { FilteredError, type CatchOptions };

/**
 * A dialog built link by link. Each link gives a new chain and leaves this one as it was.
 * A link that makes a record takes its name first, as the context's primitives do.
 */
export class Chain<Value> extends Dialog<Value> {
  private constructor(
    private readonly links: (ctx: DialogContext) => Promise<Value>,
    override readonly version?: string | number,
  ) {
    super();
  }

  /** Starts from the forwarded message, or else from the next one. */
  static fromMessage(): Chain<Message> {
    return new Chain((ctx) => ctx.receive('$message'));
  }

  static of(): Chain<void>;
  static of<Value>(value: Value): Chain<Value>;
  static of(value?: unknown): Chain<unknown> {
    pure('of', value);
    return new Chain(() => Promise.resolve(value));
  }

  /** Starts from the result of calling a dialog. */
  static from<Value>(name: string, dialog: Dialog<Value>): Chain<Value> {
    checkName('from', name);
    return new Chain((ctx) => ctx.call(name, dialog));
  }

  /** Starts from the result of a dialog that is forwarded the current message. */
  static forward<Value>(dialog: Dialog<Value>): Chain<Value> {
    return new Chain((ctx) => ctx.forward('$forward', dialog), dialog.version);
  }

  run(ctx: DialogContext): Promise<Value> {
    return this.links(ctx);
  }

  /** Goes on with a function that has the context, for steps, remembered values and timers. */
  use<Next>(handler: Handler<Value, Next>): Chain<Next> {
    return this.around(async (ctx) => handler(ctx, await this.run(ctx)));
  }

  /** `change` runs on every replay and its result is not stored, so it must be pure and may give anything. */
  map<Next>(change: (value: Value) => Next): Chain<Next> {
    return this.use((_, value) => pure('map', change(value)));
  }

  /** Throws `FilteredError` unless the value passes. */
  filter<Kept extends Value>(test: (value: Value) => value is Kept): Chain<Kept>;
  filter(test: (value: Value) => boolean): Chain<Value>;
  filter(test: (value: Value) => boolean): Chain<Value> {
    return this.map((value) => {
      if (!pure('filter', test(value))) throw new FilteredError();
      return value;
    });
  }

  /** Does outside work once, as a step, and passes the value on. */
  tap(name: string, work: (value: Value, step: Step) => unknown, options?: StepOptions): Chain<Value> {
    checkName('tap', name);
    return this.use(async (ctx, value) => {
      const discardingResult = async (step: Step): Promise<void> => {
        await work(value, step);
      };
      await ctx.step(name, discardingResult, options);
      return value;
    });
  }

  /** Sends a reply and passes the value on. */
  post(reply: Reply | ((value: Value) => Reply)): Chain<Value> {
    return this.use((ctx, value) => {
      ctx.send(typeof reply === 'function' ? pure('post', reply(value)) : reply);
      return value;
    });
  }

  /** Waits for the next message. */
  receive(name: string, options?: ReceiveOptions): Chain<Message> {
    checkName('receive', name);
    // In a child, which has no forwarded message to mistake for the answer.
    const wait = new Chain((ctx) => ctx.receive('message', options), 'receive');
    return this.continueWith(name, wait);
  }

  /** Calls a dialog, and goes on with its result. */
  continueWith<Next>(name: string, next: Dialog<Next> | ((value: Value) => Dialog<Next>)): Chain<Next> {
    checkName('continueWith', name);
    return this.use((ctx, value) => ctx.call(name, typeof next === 'function' ? next(value) : next));
  }

  /** Recognizes the latest message, and calls the dialog that its intent's case returns. */
  switch<Intent extends string, Given extends Cases<Value, Intent>>(
    name: string,
    recognizer: Recognizer<Intent>,
    cases: Given & NoInfer<OnlyIntents<Given, Intent>>,
    options?: { timeoutMs?: number },
  ): Chain<CaseResult<Given>> {
    checkName('switch', name);
    if (typeof cases.None !== 'function')
      throw new MisuseError(`The switch "${name}" needs a None case, for the messages that fit no other.`);
    return this.use(async (ctx, value) => {
      const result = await ctx.recognize(name, recognizer, { ...options, handlers: cases });
      return (await callCase<Value, Intent>(ctx, name, cases, result, value)) as CaseResult<Given>;
    });
  }

  /** Repeats the whole chain so far. A value that a `filter` refuses ends only its own round. */
  loop(): Chain<never> {
    const round = this.defaultOnError(null, { errors: [FilteredError] });
    return this.around((ctx) =>
      ctx.loop('$loop', null, async (ctx) => {
        await round.run(ctx);
        return { next: null };
      }),
    );
  }

  /** As long as the value passes `test`, replaces it with the result of the dialog that `body` returns. */
  while(name: string, test: (value: Value) => boolean, body: (value: Value) => Dialog<Value>): Chain<Value> {
    checkName('while', name);
    return this.use((ctx, first) =>
      ctx.loop<Value, Value>(name, first, async (ctx, value) =>
        pure('while', test(value)) ? { next: await ctx.call('body', body(value)) } : { done: value },
      ),
    );
  }

  /** Calls a dialog for each item of the list in turn. Its result is the total that the next one gets. */
  fold<Item, Total>(
    this: Chain<readonly Item[]>,
    name: string,
    initial: Total,
    body: (total: Total, item: Item, index: number) => Dialog<Total>,
  ): Chain<Total> {
    checkName('fold', name);
    return this.use(async (ctx, list) => {
      // Recorded, or a deploy that edits the list would give the open question's answer to another item.
      const items = await ctx.step(name, () => list, { readOnly: true });
      return ctx.loop<[Total, number], Total>(name, [initial, 0], async (ctx, [total, index]) =>
        index < items.length
          ? { next: [await ctx.call('body', body(total, items[index] as Item, index)), index + 1] }
          : { done: total },
      );
    });
  }

  /** After an error in the chain so far, calls the dialog that `recover` returns. */
  catch<Other>(
    name: string,
    recover: (error: unknown) => Dialog<Other>,
    options: CatchOptions = {},
  ): Chain<Value | Other> {
    checkName('catch', name);
    return this.recovering(options, (ctx, error) => ctx.call(name, recover(error)));
  }

  /** After an error in the chain so far, goes on with `fallback`. */
  defaultOnError<Other>(fallback: Other, options: CatchOptions = {}): Chain<Value | Other> {
    return this.recovering(options, () => fallback);
  }

  /** Sets the dialog's `version`. */
  withVersion(version: string | number): Chain<Value> {
    return new Chain(this.links, version);
  }

  private recovering<Other>(options: CatchOptions, recover: Handler<unknown, Other>): Chain<Value | Other> {
    return this.around<Value | Other>(async (ctx) => {
      try {
        return await this.run(ctx);
      } catch (error) {
        if (!catches(error, options)) throw error;
        return recover(ctx, error);
      }
    });
  }

  private around<Next>(links: (ctx: DialogContext) => Promise<Next>): Chain<Next> {
    return new Chain(links, this.version);
  }
}
