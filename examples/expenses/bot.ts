import {
  Bot,
  IntentDialog,
  LocalRecognizer,
  parseDate,
  type BotOptions,
  type IntentHandlers,
  type Recognizer,
} from 'turnwise';
import { approve } from './approve.js';
import { claim, type Policy } from './claim.js';
import { expenseForm } from './expense.js';
import { paid } from './payments.js';

type Intent = 'Claim' | 'Status' | 'Decide' | 'Thanks';

const TWO_DAYS_MS = 2 * 24 * 3600_000;

const help = 'I get your expenses approved and paid. Try "I paid 42.50 for a taxi yesterday".';

class Root extends IntentDialog<void, Intent> {
  constructor(
    readonly recognizer: Recognizer<Intent>,
    private readonly policy: Policy,
  ) {
    super();
  }

  readonly intents: IntentHandlers<void, Intent> = {
    Claim: async (ctx, result, { from, timestamp, timeZone }) => {
      const today = parseDate('today', { now: timestamp, timeZone }) ?? '';
      const expense = await ctx.call('expense', expenseForm(this.recognizer, result, today));
      await claim(ctx, expense, from.name ?? from.id, this.policy);
    },
    Status: (ctx) => ctx.send('Each claim has a message above, which I keep up to date.'),
    // A typed answer reaches an ask only while it is clear which question it is for.
    Decide: (ctx) =>
      ctx.send('I have recorded no decision. To decide on a claim, use the buttons on its card.'),
    Thanks: (ctx) => ctx.send('You are welcome.'),
    None: (ctx) => ctx.send(help),
  };
}

export default async function createBot(
  parts: Pick<BotOptions, 'store' | 'logger'>,
  policy: Policy = { approvers: ['manager', 'director'], patienceMs: TWO_DAYS_MS },
): Promise<Bot> {
  const recognizer = await LocalRecognizer.fromFile<Intent>(new URL('expenses.lu', import.meta.url));
  return new Bot({
    ...parts,
    root: () => new Root(recognizer, policy),
    welcome: (ctx) => ctx.send(`Hi! ${help}`),
    tasks: [approve],
    events: [paid],
  });
}
