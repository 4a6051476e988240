import type { TurnContext, Activity, RecognizerResult } from 'botbuilder';
import { z } from 'zod';
import { abortable } from '../recognizers/combinators/abortable.js';
import { RecognizerError, type RecognizeOptions, type Recognizer } from '../recognizers/recognizer.js';
import { entityTree, readEntityTree } from '../recognizers/remote/entity-tree.js';
import { codeOfStatus, toRecognition } from '../recognizers/remote/service.js';
import { named, score } from '../recognizers/remote/wire.js';
import { botbuilder } from './libraries.js';

/** One that takes a turn, as botbuilder-ai's `LuisRecognizer` does, or a subclass of botbuilder-dialogs' `Recognizer`. */
export type BotbuilderRecognizer =
  | { recognize(context: TurnContext): Promise<RecognizerResult> }
  | { configure: unknown; recognize(context: never, activity: Activity): Promise<RecognizerResult> };

export interface FromBotbuilderOptions {
  /** A best intent scored below this becomes `None`. */
  threshold?: number;
  timeoutMs?: number;
}

const result = z.object({ intents: named(z.object({ score: score.nullish() })), entities: entityTree });
const failure = z.object({ statusCode: z.number() });

/** Wraps a botbuilder recognizer. Names and entity values stay as botbuilder gives them. */
export function fromBotbuilder<Intent extends string = string>(
  recognizer: BotbuilderRecognizer,
  { threshold = 0, timeoutMs = 10_000 }: FromBotbuilderOptions = {},
): Recognizer<Intent> {
  return {
    async recognize(text, options = {}) {
      options.signal?.throwIfAborted();
      const timeout = AbortSignal.timeout(timeoutMs);
      let reply: unknown;
      try {
        reply = await abortable(abortable(ask(recognizer, text, options), timeout), options.signal);
      } catch (error) {
        options.signal?.throwIfAborted();
        if (timeout.aborted)
          throw new RecognizerError('timeout', `fromBotbuilder: no answer within ${timeoutMs} ms.`);
        throw withoutRequest(error);
      }
      const parsed = result.safeParse(reply);
      if (!parsed.success)
        throw new RecognizerError('bad-reply', `fromBotbuilder: ${z.prettifyError(parsed.error)}`);
      const intents = [...parsed.data.intents]
        // Blank text gets the intent ''.
        .map(([intent, scored]) => ({ intent: intent || 'None', score: scored.score ?? 0 }));
      const entities = readEntityTree(parsed.data.entities, text, (entity, value) => ({ entity, value }));
      return toRecognition(text, { intents, entities }, threshold);
    },
  };
}

/** Recognizers test their argument with `instanceof`, so it has to be the real thing. */
async function ask(
  recognizer: BotbuilderRecognizer,
  text: string,
  options: RecognizeOptions,
): Promise<unknown> {
  const { locale, now: timestamp = new Date(), timeZone: localTimezone } = options;
  const { TestAdapter, TurnContext } = botbuilder();
  // This adapter sends nothing anywhere, so the traces that recognizers emit end here.
  const adapter = new TestAdapter();
  const context = new TurnContext(adapter, {
    ...adapter.makeActivity(text),
    locale,
    timestamp,
    localTimezone,
  });
  if (!('configure' in recognizer)) return recognizer.recognize(context);
  const { DialogContext, DialogSet } = await import('botbuilder-dialogs');
  const dialogContext = new DialogContext(new DialogSet(), context, { dialogStack: [] });
  return recognizer.recognize(dialogContext as never, context.activity);
}

/** The Azure clients' errors hold the request, key and all, so only the words and the status are passed on. */
function withoutRequest(error: unknown): RecognizerError {
  const status = failure.safeParse(error).data?.statusCode;
  const message = (error instanceof Error ? error.message : String(error)).replace(
    /(key=)[^&\s]+/gi,
    '$1[key]',
  );
  return new RecognizerError(codeOfStatus(status ?? 500), `fromBotbuilder: ${message}`, { status });
}
