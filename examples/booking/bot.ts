import {
  Bot,
  escapeText,
  IntentDialog,
  LocalRecognizer,
  parseDate,
  type BotOptions,
  type IntentHandler,
  type IntentHandlers,
  type Recognizer,
} from 'turnwise';
import { flightForm } from './flight.js';

type Intent = 'Book' | 'BookByCard';

const book: IntentHandler<void, Intent> = async (ctx, result, { timestamp, timeZone }) => {
  const today = parseDate('today', { now: timestamp, timeZone }) ?? '';
  const flight = await ctx.call('flight', flightForm(result, today, result.intent === 'BookByCard'));
  // A real bot would call its airline here, with `key` as the idempotency key. This one books nothing.
  const reference = await ctx.step('book', ({ key }) => key.slice(0, 6).toUpperCase());
  const route = escapeText(`${flight.from} to ${flight.to}`);
  ctx.send(`Booked: ${route} on ${flight.departure}. Your reference is ${reference}.`);
};

class Root extends IntentDialog<void, Intent> {
  constructor(readonly recognizer: Recognizer<Intent>) {
    super();
  }

  readonly intents: IntentHandlers<void, Intent> = {
    Book: book,
    BookByCard: book,
    None: (ctx) => ctx.send('I book flights. Try "fly from Oslo to Rome on Friday", or "show me the form".'),
  };
}

export default async function createBot(parts: Pick<BotOptions, 'store' | 'logger'>): Promise<Bot> {
  const recognizer = await LocalRecognizer.fromFile<Intent>(new URL('booking.lu', import.meta.url));
  return new Bot({ ...parts, root: () => new Root(recognizer) });
}
