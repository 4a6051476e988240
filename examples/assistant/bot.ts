import { Bot, ChatModel, dialogFrom, type BotOptions } from 'turnwise';
import { Assistant } from './assistant.js';

const SET_UP =
  'I have no language model yet. In `.env`, set `OPENAI_BASE_URL` to an OpenAI-compatible endpoint, such as ' +
  "`http://localhost:11434/v1`, `OPENAI_MODEL` to a model's name there and, if it needs a key, `OPENAI_API_KEY`. " +
  'Then start me again.';

export default function createBot(parts: Pick<BotOptions, 'store' | 'logger'>): Bot {
  const { OPENAI_BASE_URL: endpoint, OPENAI_MODEL: name, OPENAI_API_KEY: key } = process.env;
  const model = endpoint && name ? new ChatModel({ endpoint, model: name, key }) : undefined;
  if (!model) parts.logger?.warn(SET_UP);

  return new Bot({
    ...parts,
    root: () => (model ? new Assistant(model) : dialogFrom((ctx) => ctx.send(SET_UP))),
    welcome: (ctx) => ctx.send(model ? 'Hi! Ask me to book a meeting room, or about your bookings.' : SET_UP),
    onFeedback: (ctx, { reaction, messageId }) =>
      ctx.step('log', () => parts.logger?.info({ reaction, messageId }, 'vote')),
  });
}
