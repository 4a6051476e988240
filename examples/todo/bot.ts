import { Bot, LocalRecognizer, type BotOptions } from 'turnwise';
import { help, listTodos, Root } from './root.js';
import { remind, type TodoIntent } from './todos.js';

export default async function createBot(parts: Pick<BotOptions, 'store' | 'logger'>): Promise<Bot> {
  const recognizer = await LocalRecognizer.fromFile<TodoIntent>(new URL('todo.lu', import.meta.url));
  return new Bot({
    ...parts,
    root: () => new Root(recognizer),
    welcome: (ctx) => ctx.send(`Hi! I keep your to-do list. ${help}`),
    interruptions: { recognizer, intents: { ListTodos: listTodos } },
    tasks: [remind],
  });
}
