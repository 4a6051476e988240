// The same dialog, but "claim NAME" asks that person and waits. It counts the calls to its store, for the probe.
import process from 'node:process';
import { Bot, dialogFrom, prompt, start, task } from 'turnwise';
import { z } from 'zod';
import { Profile } from './profile.js';

const TWO_DAYS_MS = 2 * 24 * 3600_000;

const approve = task('approve', z.string(), (ctx, user) =>
  ctx.call('ok', prompt.confirm(`Approve the claim of ${user}?`)),
);

const root = dialogFrom(async (ctx) => {
  const [word, user] = (await ctx.receive('request')).text.split(' ');
  if (word !== 'claim') return new Profile().run(ctx);
  ctx.send('Filed.');
  await ctx.ask('approval', { user }, approve, ctx.address.user, { timeout: { afterMs: TWO_DAYS_MS } });
});

globalThis.storeCalls = 0;
const counting = (store) =>
  new Proxy(store, {
    get(_, name) {
      // `now` only reads a clock.
      if (typeof store[name] !== 'function' || name === 'now')
        return store[name]?.bind?.(store) ?? store[name];
      return (...given) => {
        globalThis.storeCalls++;
        return store[name](...given);
      };
    },
  });

const server = await start(
  ({ store, logger }) => new Bot({ store: counting(store), logger, root: () => root, tasks: [approve] }),
  { port: 0, credentials: null },
);
process.send(server.url);
