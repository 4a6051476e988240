import {
  Bot,
  Chain,
  escapeText,
  LocalRecognizer,
  prompt,
  remembered,
  TooManyAttemptsError,
  type BotOptions,
} from 'turnwise';
import { z } from 'zod';

const counter = remembered('counter', { scope: 'user', schema: z.int(), initial: 0 });

export default async function createBot(parts: Pick<BotOptions, 'store' | 'logger'>): Promise<Bot> {
  const recognizer = await LocalRecognizer.fromFile<'Reset' | 'Help'>(new URL('echo.lu', import.meta.url));

  const echo = Chain.fromMessage()
    .switch('intent', recognizer, {
      Reset: () =>
        Chain.from('sure', prompt.confirm('Shall I reset your counter?', { attempts: 3 }))
          .defaultOnError(false, { errors: [TooManyAttemptsError] })
          .use(async (ctx, sure) => {
            if (sure) await ctx.update('reset', counter, () => 0);
            return sure ? 'I have reset your counter.' : 'I did not reset your counter.';
          }),
      Help: () =>
        Chain.of(
          'I repeat what you say, and count your messages. Ask me to reset the counter to start at 1 again.',
        ),
      None: (_, { text }) =>
        Chain.of()
          .use((ctx) => ctx.update('count', counter, (count) => count + 1))
          .map((count) => `${count}: You said ${escapeText(text)}`),
    })
    .post((reply) => reply);

  return new Bot({ ...parts, root: () => echo });
}
