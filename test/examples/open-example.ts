import { TestAdapter } from 'botbuilder';
import { pino } from 'pino';
import { openStore } from 'turnwise';
import { onTestFinished } from 'vitest';

/** Runs an example until the test ends. Today is Saturday, 7 March 2026. */
export async function openExample(createBot) {
  const store = await openStore('memory:');
  const bot = await createBot({ store, logger: pino({ level: 'silent' }) });
  const adapter = new TestAdapter((context) => bot.run(context));
  onTestFinished(async () => {
    await bot.stop();
    await store.close();
  });
  let sent = 0;

  /** Gives the replies as one text. */
  return async (input, { user = 'ann', conversation = user } = {}) => {
    await adapter.processActivity({
      type: 'message',
      id: `message-${++sent}`,
      timestamp: new Date('2026-03-07T12:00:00Z'),
      from: { id: user, name: user },
      conversation: { id: conversation },
      ...(typeof input === 'string' ? { text: input } : input),
    });
    const replies = adapter.activeQueue.splice(0).filter(({ type }) => type === 'message');
    return replies.map(({ text, attachments }) => text ?? JSON.stringify(attachments)).join('\n');
  };
}
