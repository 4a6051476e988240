import type { Activity } from 'botbuilder';
import { z } from 'zod';
import { event, prompt, task, type BotOptions, type DialogContext } from '../../../src/index.js';
import type { Call } from '../../support/connector.js';
import { rig, rootOf } from '../../support/rig.js';

export const DAY = 24 * 3600_000;

export const approve = task('approve', z.object({ amount: z.number() }), (ctx, { amount }) =>
  ctx.call('ok', prompt.confirm(`Approve ${amount}?`)),
);
export const paid = event('paid', z.object({ reference: z.string() }), { keepMs: DAY });

export const failureOf = (error) => `${error.name} ${error.reason ?? ''}`.trim();

type Dialogs = Record<string, (ctx: DialogContext, rest: string) => unknown>;

export const buttonsOf = ({ attachments }: Activity) => attachments?.[0]?.content.actions ?? [];

/**
 * A Teams bot whose root runs the dialog that a message's first word names, and says what came of it.
 * Each person has a chat of their own, named as they are.
 */
export async function office(dialogs: Dialogs, options: Partial<BotOptions> = {}, channel = 'msteams') {
  const root = rootOf(async (ctx) => {
    const { text } = await ctx.receive('request');
    const [word = '', ...rest] = text.split(' ');
    if (!Object.hasOwn(dialogs, word)) return ctx.send(`root: ${text}`);
    ctx.send(`${word}: ${String(await dialogs[word]!(ctx, rest.join(' ')))}`);
  });
  const served = await rig({ root, tasks: [approve], events: [paid], ...options }, channel);
  const { bot, connector } = served;
  const settled = () => bot.dispatcher!.settled();
  const read = new Map<string, number>();

  function person(id: string, conversation: object & { id: string } = { id }) {
    const chat = conversation.id;
    const send = async (fields: object) => {
      const addressed = {
        from: { id },
        conversation: { conversationType: 'personal', tenantId: 't', ...conversation },
      };
      const response = await served.send({ ...addressed, ...fields });
      await settled();
      return response;
    };
    /** The texts that have come since the last look. */
    const heard = () => {
      const texts = connector.texts(chat);
      const news = texts.slice(read.get(chat) ?? 0).filter(Boolean);
      read.set(chat, texts.length);
      return news;
    };
    const cards = () =>
      connector.calls(chat).filter(({ kind, activity }) => kind === 'post' && activity.attachments);
    return {
      send,
      heard,
      cards,
      say: async (text: string, fields = {}) => (await send({ text, ...fields }), heard()),
      async click(title: string, card: Call = cards().at(-1)!, inputs = {}) {
        const { data } = buttonsOf(card.activity).find((button) => button.title === title);
        await send({ value: { ...data, ...inputs }, replyToId: card.id });
        return heard();
      },
      /** What has taken a card's place. */
      closed: ({ id }: Call) =>
        JSON.stringify(connector.updates(chat).findLast((update) => update.id === id)?.activity.attachments),
    };
  }

  return {
    ...served,
    person,
    settled,
    emit: async (...args: Parameters<typeof bot.emit>) => {
      await bot.emit(...args);
      await settled();
    },
  };
}
