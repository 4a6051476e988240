import { Bot, LocalRecognizer, type BotOptions } from 'turnwise';
import { help, Root } from './root.js';
import { remind } from './todos.js';

export default async function createBot(parts: Pick<BotOptions, 'store' | 'logger'>): Promise<Bot> {
  const recognizer = await LocalRecognizer.fromFile(new URL('todo.lu', import.meta.url));
  return new Bot({
    ...parts,
    root: () => new Root(recognizer),
    welcome: (ctx) => ctx.send(`Hi! I keep your to-do list. ${help}`),
    interruptions: { recognizer, intents: new Root(recognizer).orders },
    // At an open question, what is to be undone is the order that led to it.
    repair: ({ text }, found) => (found === 'back' && /undo/i.test(text) ? 'cancel' : found),
    tasks: [remind],
  });
}
