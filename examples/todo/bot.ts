import { Bot, LocalRecognizer, type BotOptions } from 'turnwise';
import { remind } from './due-dates.js';
import { help, Root } from './root.js';

export default async function createBot(parts: Pick<BotOptions, 'store' | 'logger'>): Promise<Bot> {
  // The bot asks before it acts on a doubtful intent, so the threshold can be low.
  const recognizer = await LocalRecognizer.fromFile(new URL('todo.lu', import.meta.url), { threshold: 0.3 });
  return new Bot({
    ...parts,
    root: () => new Root(recognizer),
    welcome: (ctx) => ctx.send(`Hi! I keep your to-do list. ${help}`),
    interruptions: { recognizer, intents: new Root(recognizer).interruptions },
    // At an open question, what is to be undone is the order that led to it.
    repair: ({ text }, found) => (found === 'back' && /undo/i.test(text) ? 'cancel' : found),
    tasks: [remind],
  });
}
