import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { onTestFinished, vi } from 'vitest';
import { Bot, dialogFrom, openStore, serve, type BotOptions, type DialogContext } from '../../src/index.js';
import { Connector } from './connector.js';

export const rootOf = (run: (ctx: DialogContext) => unknown) => () => dialogFrom(run);

export const post = (url: string, activity: object) =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(activity),
  });

/** A bot served over HTTP, with a connector for its replies and a clock that the test can move. */
export async function rig(
  options: Omit<BotOptions, 'store'> & Partial<BotOptions>,
  channelId = 'webchat',
  shared?: Connector,
) {
  const connector = shared ?? (await Connector.start());
  const store = options.store ?? (await openStore('memory:'));
  const logs: Record<string, any>[] = []; // eslint-disable-line @typescript-eslint/no-explicit-any
  const logger = pino({}, { write: (line) => logs.push(JSON.parse(line)) });
  const bot = new Bot({ logger, ...options, store });
  let skipped = 0;
  Object.assign(bot.runtime, { now: () => Date.now() + skipped, paced: false });
  const server = await serve(bot, { port: 0, credentials: null, handleSignals: false });
  onTestFinished(async () => {
    await server.close();
    if (!shared) await connector.close();
  });

  const activity = (input: string | object) => ({
    type: 'message',
    id: randomUUID(),
    channelId,
    serviceUrl: connector.url,
    conversation: { id: 'c' },
    from: { id: 'u' },
    recipient: { id: 'bot', name: 'Bot' },
    ...(typeof input === 'string' ? { text: input } : input),
  });
  const send = (input: string | object) => post(server.url, activity(input));
  async function repliesTo(act: () => Promise<unknown>, conversation = 'c') {
    const { length } = connector.texts(conversation);
    await act();
    return connector.texts(conversation).slice(length);
  }

  return {
    bot,
    store,
    server,
    connector,
    logs,
    activity,
    send,
    /** The texts that arrive before the request is answered. */
    say: (input: string | object) => repliesTo(() => send(input), activity(input).conversation.id),
    skip: (ms: number) =>
      repliesTo(async () => {
        skipped += ms;
        await bot.dispatcher!.sweep();
        await bot.dispatcher!.settled();
      }),
    /** Resolves when that many activities are in the inbox, a running one included. */
    waiting: (count: number) =>
      vi.waitUntil(async () => (await store.read(JSON.stringify([channelId, 'c']))).inbox.length === count, {
        timeout: 30_000,
      }),
    stored: async (conversation = 'c') => (await store.read(JSON.stringify([channelId, conversation]))).state,
    /** Rewrites the stored record, as damage or another version would. */
    async tamper(change: (state: string) => string) {
      const key = JSON.stringify([channelId, 'c']);
      const id = randomUUID();
      const { lease } = await store.accept(key, { id, data: '' }, { lockMs: 60_000, maxWaiting: 100 });
      const state = change(lease!.state!);
      await store.commit(key, lease!.token, { lockMs: 1, state, consumed: [id], release: { force: true } });
      return state;
    },
  };
}

/** A step's work that lasts until the test ends it. */
export function gate() {
  let open!: () => void;
  let enter!: (signal: AbortSignal) => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  const entered = new Promise<AbortSignal>((resolve) => (enter = resolve));
  return { open, entered, work: ({ signal }: { signal: AbortSignal }) => (enter(signal), opened) };
}
