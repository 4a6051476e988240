import { pino } from 'pino';
import { Bot, dialogFrom, openStore, serve, type ServeOptions } from 'turnwise';
import { onTestFinished } from 'vitest';

export const echoBot = (parts) =>
  new Bot({
    ...parts,
    root: () => dialogFrom(async (ctx) => ctx.send(`echo ${(await ctx.receive('message')).text}`)),
  });

/** A served bot that can stop, and start again on the same port and store. */
export async function served(createBot: (parts) => Bot | Promise<Bot> = echoBot, options: ServeOptions = {}) {
  const parts = { store: await openStore('memory:'), logger: pino({ level: 'silent' }) };
  const start = async (port) => {
    const bot = await createBot(parts);
    return { bot, server: await serve(bot, { port, credentials: null, handleSignals: false, ...options }) };
  };
  const first = await start(0);
  const { origin, port } = new URL(first.server.url);
  const running = {
    ...first,
    origin,
    startAgain: async () => void Object.assign(running, await start(Number(port))),
  };
  onTestFinished(async () => {
    await running.server.close();
    await parts.store.close();
  });
  return running;
}
