import { expect, it, vi } from 'vitest';
import { dialogFrom } from '../../dialogs/dialog-from.js';
import type { DialogContext } from '../../dialogs/dialog.js';
import { IntentDialog, type IntentHandlers } from '../../dialogs/intent-dialog.js';
import { RecognizerError, type Recognizer } from '../../recognizers/recognizer.js';
import { Driver } from './driver.js';

const firstWord = () => ({
  recognize: vi.fn(async (text: string) => ({
    text,
    intent: text.split(' ')[0]!,
    score: 1,
    intents: [],
    entities: [],
  })),
});

class Router extends IntentDialog<string> {
  override timeoutMs = 50;
  constructor(
    readonly recognizer: Recognizer,
    readonly intents: IntentHandlers<string, string> = { None: () => 'none' },
  ) {
    super();
  }
}

it("gives its handler's result, and recognizes once however many turns the handler takes", async () => {
  const recognizer = firstWord();
  const child = dialogFrom(async (ctx) => (await ctx.receive('m')).text);
  const chat = new Driver(
    () => new Router(recognizer, { Add: (ctx) => ctx.call('child', child), None: () => 'none' }),
  );
  await chat.say('Add milk');
  await chat.say('tomorrow');
  expect(chat.result).toBe('tomorrow');
  expect(recognizer.recognize).toHaveBeenCalledExactlyOnceWith(
    'Add milk',
    expect.objectContaining({ locale: 'en-US', timeZone: 'UTC', now: chat.now }),
  );
});

it.each(['None', 'Unhandled', 'constructor', '__proto__'])('sends the intent %s to None', async (intent) => {
  const chat = new Driver(() => new Router(firstWord()));
  await chat.say(intent);
  expect(chat.result).toBe('none');
});

it.each([
  ['the same', true, 1],
  ['another', false, 2],
])('forwarded to a second dialog on %s recognizer', async (_, same, requests) => {
  const outer = firstWord();
  const inner = same ? outer : { recognize: (text: string) => outer.recognize(text) };
  const second = new Router(inner, { Find: (_, { text }) => text, None: () => 'none' });
  const chat = new Driver(() => new Router(outer, { None: (ctx) => ctx.forward('second', second) }));
  await chat.say('Find milk');
  expect(chat.result).toBe('Find milk');
  expect(outer.recognize).toHaveBeenCalledTimes(requests);
});

it.each([
  ['failed', () => Promise.reject(new Error('down'))],
  ['throttled', () => Promise.reject(new RecognizerError('throttled', 'busy'))],
  ['timeout', () => new Promise<never>(() => undefined)],
])('tells a recognizer that %s apart from None', async (code, recognize) => {
  class Careful extends Router {
    override onRecognizerError(_: DialogContext, error: RecognizerError) {
      return error.code;
    }
  }
  const careful = new Driver(() => new Careful({ recognize }));
  await careful.say('hello');
  expect(careful.result).toBe(code);

  const plain = new Driver(() => new Router({ recognize }));
  await plain.say('hello');
  expect(() => plain.result).toThrow(RecognizerError);
});
