// The bot that the fault tests run in child processes, on the built package.
import { randomUUID } from 'node:crypto';
import { request } from 'node:http';
import process from 'node:process';
import { json } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { Bot, dialogFrom, event, prompt, remembered, start, task } from 'turnwise';
import { z } from 'zod';

const { service, limits, defect, release = 2, clockAheadMs } = JSON.parse(process.argv[2]);

if (clockAheadMs) {
  const { now } = Date;
  Date.now = () => now() + clockAheadMs;
}

const counter = (name, scope) => remembered(name, { scope, schema: z.number(), initial: 0 });
const turns = counter('turns', 'conversation');
const reminders = counter('reminders', 'conversation');
const points = counter('points', 'user');
const increase = (ctx, value) => ctx.update(value.name, value, (count) => count + 1);

// Not `fetch`, which would cost a long run more than the turn does.
const post = (body, signal) =>
  new Promise((resolve, reject) => {
    request(service, { method: 'POST', signal }, (response) => {
      let text = '';
      response.on('data', (chunk) => (text += chunk));
      response.on('end', () => resolve(text)).on('error', reject);
    })
      .on('error', reject)
      .end(JSON.stringify(body));
  });

/** The service's answer can tell the step to kill its process, or to block the event loop. */
function callService(ctx, name) {
  const work = async ({ key, signal }) => {
    const answer = await post(
      { conversation: ctx.address.conversation, name, key, pid: process.pid },
      signal,
    );
    const [order, ms] = answer.split(' ');
    if (order === 'die') process.kill(process.pid, 'SIGKILL');
    if (order === 'block') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(ms));
    return answer;
  };
  return ctx.step(name, work);
}

// Each release brings a reminder of its own, so release 1 lacks the task of release 2.
const tasks = [1, 2].slice(0, release).map((since) =>
  task(`reminder${since}`, z.string(), async (ctx, order) => {
    const count = await increase(ctx, reminders);
    await callService(ctx, `remind ${order}`);
    ctx.send(`reminder ${count} of ${order} v${since}`);
  }),
);

// Its question shows a stored count, so a task that began twice asks in two different ways.
const decide = task('decide', z.string(), async (ctx, claim) =>
  ctx.call('ok', prompt.confirm(`approve ${claim} as ${await increase(ctx, turns)}?`)),
);
const paid = event('paid', z.string());

const commands = {
  count: async (ctx, label) => ctx.send(`${await increase(ctx, turns)} ${label}`),
  point: async (ctx, label) => ctx.send(`${await increase(ctx, points)} ${label}`),
  async slow(ctx) {
    ctx.send('working');
    const result = await callService(ctx, 'slow');
    ctx.send(`${await increase(ctx, turns)} ${result}`);
  },
  async risk(ctx) {
    try {
      await callService(ctx, 'risk');
    } finally {
      await callService(ctx, 'clean up');
    }
  },
  async ask(ctx, timeoutMs) {
    const answer = await ctx
      .call('answer', prompt.text('well?', { timeoutMs: Number(timeoutMs) }))
      .catch((error) => error.name);
    ctx.send(`got ${answer}`);
  },
  async order(ctx, order) {
    const opened = await increase(ctx, turns);
    const item = await ctx.call('item', prompt.text(`${order} opened ${opened}, what?`));
    const point = await increase(ctx, points);
    ctx.send(`${order} charging for ${item}`);
    await callService(ctx, `charge ${order}`);
    await ctx.schedule('remind', tasks.at(-1), order, { afterMs: 300 });
    // Past the last effect, so a new version has it asked again and does not stop the order.
    const question = prompt.number(`${order} point ${point}, how many v${release}?`, { version: release });
    const amount = await ctx.call('amount', question);
    ctx.send(`${order} closed ${await increase(ctx, turns)} with ${amount}`);
  },
  async claim(ctx, claim) {
    const { conversation, user } = ctx.address;
    const ok = await ctx.ask('approval', { user: `manager-of-${user}` }, decide, `${conversation} ${claim}`);
    ctx.send(`${claim} decided ${ok} ${await increase(ctx, turns)}`);
    // One key for all claims, so an event that counts twice pays the next one.
    const payment = await ctx.waitFor('payment', paid, conversation);
    ctx.send(`${claim} paid ${payment} ${await increase(ctx, turns)}`);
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

/** Holds back each answer of the store for as long as the test last said. */
function slowOnDemand(store) {
  let latencyMs = 0;
  process.on('message', (message) => ({ latencyMs } = message));
  for (const method of ['accept', 'claim', 'commit', 'read', 'readValue']) {
    const call = store[method].bind(store);
    store[method] = (...given) =>
      latencyMs > 0 ? call(...given).finally(() => delay(latencyMs)) : call(...given);
  }
}

process.on('disconnect', () => process.exit(1));
let bot;
async function pay(request, response) {
  const { key, claim } = await json(request);
  await bot.emit(paid, key, claim, { id: claim });
  response.end();
}
const server = await start(
  ({ store, logger }) => {
    defects[defect]?.(store);
    slowOnDemand(store);
    return (bot = new Bot({ root, tasks: [...tasks, decide], events: [paid], store, logger, limits }));
  },
  { port: 0, credentials: null, routes: { 'POST /paid': pay } },
);
process.send(server.url);
