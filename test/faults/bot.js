// The bot that the fault tests run in child processes, on the built package.
import { randomUUID } from 'node:crypto';
import process from 'node:process';
import { Bot, dialogFrom, prompt, remembered, start, task } from 'turnwise';
import { z } from 'zod';

const { service, limits, defect } = JSON.parse(process.argv[2]);

const counter = (name, scope) => remembered(name, { scope, schema: z.number(), initial: 0 });
const turns = counter('turns', 'conversation');
const reminders = counter('reminders', 'conversation');
const points = counter('points', 'user');
const increase = (ctx, value) => ctx.update(value.name, value, (count) => count + 1);

const callService = (ctx, name) =>
  ctx.step(name, async ({ key, signal }) => {
    const body = JSON.stringify({ conversation: ctx.address.conversation, name, key, pid: process.pid });
    return (await globalThis.fetch(service, { method: 'POST', body, signal })).text();
  });

const reminder = task('reminder', z.string(), async (ctx, order) => {
  const count = await increase(ctx, reminders);
  await callService(ctx, `remind ${order}`);
  ctx.send(`reminder ${count} of ${order}`);
});

const commands = {
  count: async (ctx, label) => ctx.send(`${await increase(ctx, turns)} ${label}`),
  point: async (ctx, label) => ctx.send(`${await increase(ctx, points)} ${label}`),
  async slow(ctx) {
    ctx.send('working');
    const result = await callService(ctx, 'slow');
    ctx.send(`${await increase(ctx, turns)} ${result}`);
  },
  async order(ctx, order) {
    ctx.send(`${order} opened ${await increase(ctx, turns)}`);
    const item = await ctx.call('item', prompt.text(`${order} what?`));
    const point = await increase(ctx, points);
    ctx.send(`${order} charging for ${item}`);
    await callService(ctx, `charge ${order}`);
    await ctx.schedule('remind', reminder, order, { afterMs: 300 });
    ctx.send(`${order} earned point ${point}`);
    const amount = await ctx.call('amount', prompt.number(`${order} how many?`));
    ctx.send(`${order} closed ${await increase(ctx, turns)} with ${amount}`);
  },
  async totals(ctx) {
    const values = [turns, reminders, points].map((value) => ctx.read(value.name, value));
    ctx.send(`totals ${(await Promise.all(values)).join(' ')}`);
  },
};

const root = () =>
  dialogFrom(async (ctx) => {
    const { text } = await ctx.receive('command');
    const [command, argument] = text.split(' ');
    if (Object.hasOwn(commands, command)) await commands[command](ctx, argument);
    else ctx.send(`unexpected ${text}`);
  });

/** Ways to break the store, to show that the checks notice. */
const defects = {
  'takes duplicates'(store) {
    const accept = store.accept.bind(store);
    store.accept = (conversation, entry, options) =>
      accept(conversation, { ...entry, id: randomUUID() }, options);
  },
};

process.on('disconnect', () => process.exit(1));
const server = await start(
  ({ store, logger }) => {
    defects[defect]?.(store);
    return new Bot({ root, tasks: [reminder], store, logger, limits });
  },
  { port: 0, credentials: null },
);
process.send(server.url);
