import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { TextPrompt, WaterfallDialog } from 'botbuilder-dialogs';
import { Bot, Chain, Dialog, dialogFrom, form, MisuseError, prompt, remembered, task } from 'turnwise';
import { BotbuilderDialog } from 'turnwise/botbuilder-dialogs';
import { testChat } from 'turnwise/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';

const running = (run) => () => dialogFrom(run);
const list = remembered('list', { scope: 'user', schema: z.array(z.any()), initial: [] });
let counter = 0;

describe('catches', () => {
  const sources = {
    'Date.now()': () => Date.now(),
    'new Date()': () => new Date().toISOString(),
    'Date()': () => Date(),
    'the year': () => new Date().getFullYear(),
    'the morning': () => new Date().getHours() < 12,
    'one hour of the day': () => new Date().getHours() === 3,
    'one day of the week': () => new Date().getDay() === 0,
    'one month': () => new Date().getMonth() === 11,
    'Math.random()': () => Math.random(),
    'a coin': () => Math.random() < 0.5,
    'rare luck': () => Math.random() < 0.0001,
    'rare bad luck': () => Math.random() > 0.9999,
    'one face of a die': () => Math.floor(Math.random() * 6) === 3,
    'a UUID': () => randomUUID(),
    'a counter': () => counter++,
  };
  describe.each(Object.entries(sources))('%s', (_, source) => {
    it('in the reply of a dialog that ends within its turn', async () => {
      await expect(testChat(running((ctx) => ctx.send(`It is ${source()}.`)))).rejects.toThrow(
        'A replay diverges in the dialog "tested", at its start.',
      );
    });

    it('in a branch', async () => {
      const subject = running(async (ctx) => {
        await ctx.step('first', () => 1);
        await ctx.receive(`way ${source()}`);
      });
      await expect(testChat(subject)).rejects.toThrow(
        /after step "first"\.\n.*receive "way.*\n.*receive "way/,
      );
    });
  });

  it('the clock while it stands still', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    await expect(testChat(running((ctx) => ctx.send(String(Date.now()))))).rejects.toThrow('reads the clock');
  });

  it('a field of the root, and names the class that shows it', async () => {
    class Greet extends Dialog {
      at = Date.now();
      async run(ctx) {
        await ctx.receive('message');
        ctx.send(`Since ${this.at}`);
      }
    }
    const chat = await testChat((parts) => new Bot({ ...parts, root: () => new Greet() }));
    await expect(chat.say('hi')).rejects.toThrow(/in Greet, after receive "message"[^]*user: hi/);
  });

  it.each([
    ['a question', (ctx) => ctx.call('sum', prompt.number(`What is ${Math.random()} + 1?`))],
    ['a result', () => ({ created: new Date() })],
    [
      'a later round',
      (ctx) => ctx.loop('rounds', 0, async (_, n) => (n < 2 ? { next: n + 1 } : { done: Date.now() })),
    ],
    [
      'a link of a chain',
      (ctx) =>
        ctx.call(
          'chain',
          Chain.of()
            .map(() => Date.now())
            .post(String),
        ),
    ],
  ])('the same in %s', async (_, run) => {
    await expect(testChat(running(run))).rejects.toThrow('A replay diverges');
  });

  it('outside state that changes between turns', async () => {
    let isMember = false;
    const chat = await testChat(
      running(async (ctx) => {
        if (!isMember) await ctx.call('join', prompt.confirm('Join?'));
        await ctx.call('name', prompt.text('Name?'));
      }),
    );
    isMember = true;
    await expect(chat.say('yes')).rejects.toThrow(
      /first run: call "join"\n.*call "name"\n.*reads outside state/,
    );
  });

  it("outside state that the dialog's own step changes", async () => {
    const rows = [];
    const subject = running(async (ctx) => {
      ctx.send(`${rows.length} so far.`);
      await ctx.step('save', () => rows.push('row'));
    });
    await expect(testChat(subject)).rejects.toThrow('A replay diverges');
    expect(rows).toHaveLength(1);
  });

  it('a task', async () => {
    const ping = task('ping', z.null(), (ctx) => ctx.send(String(Date.now())));
    const chat = await testChat(
      running((ctx) => ctx.schedule('later', ping, null, { afterMs: 5 })),
      { bot: { tasks: [ping] } },
    );
    await expect(chat.advance(5)).rejects.toThrow('A replay diverges');
  });

  it('nothing when it is turned off', async () => {
    const chat = await testChat(
      running(() => Date.now()),
      { checkReplay: false },
    );
    expect(chat.result()).toBeGreaterThan(0);
  });
});

describe('lets pass', () => {
  it('the clock and luck in steps, updates, deadlines and logs, and repeats none of the work', async () => {
    const [work, change] = [vi.fn(() => [Date.now(), Math.random()]), vi.fn(() => [Date.now()])];
    const ping = task('ping', z.array(z.number()), (ctx, numbers) => ctx.send(String(numbers.pop())));
    const chat = await testChat(
      running(async (ctx) => {
        counter += Date.now() * Math.random();
        const numbers = await ctx.step('work', work);
        ctx.send(String(numbers.pop()));
        ctx.send(String(await ctx.update('change', list, change)));
        ctx.send(await ctx.schedule('ping', ping, [1, 2], { afterMs: 1 }));
        await ctx.receive('wait', { timeout: { at: new Date(Date.now() + 1e12) } });
        return 'done';
      }),
      { bot: { tasks: [ping] } },
    );
    await chat.advance(1);
    await chat.say('go');
    expect([chat.result(), work.mock.calls.length, change.mock.calls.length]).toEqual(['done', 1, 1]);
  });

  it('"back", retries, "start over", a new locale and a deploy that rewords', async () => {
    const asking = (wording) =>
      running(async (ctx) => {
        ctx.send(`${wording} (${ctx.locale})`);
        const many = await ctx.call('many', prompt.confirm('Several?'));
        const count = many ? await ctx.call('count', prompt.number('How many?')) : 1;
        return [count, await ctx.call('name', prompt.text(`Name for ${count}?`))];
      });
    const chat = await testChat(asking('Hello'));
    for (const text of ['purple', 'yes', 'some', '3', 'back', 'back', 'no', 'start over', 'yes'])
      await chat.say(text);
    await chat.deploy(asking('Welcome'));
    await chat.as('user', { locale: 'de-DE' }).say('4');
    await chat.say('Guest');
    expect(chat.result()).toEqual([4, 'Guest']);
  });

  it('steps that race, fail and are retried', async () => {
    let failures = 2;
    class Refused extends Error {}
    const flaky = () => (failures-- > 0 ? Promise.reject(new Error('Again.')) : 'third');
    const chat = await testChat(
      running(async (ctx) => {
        const branch = async (name, ms) => {
          ctx.send(`${await ctx.step(name, () => delay(ms, name))} is in`);
          return ctx.step('then', () => name);
        };
        const all = await Promise.all([branch('slow', 30), branch('fast', 0)]);
        const won = await Promise.race([ctx.step('a', () => delay(20, 'a')), ctx.step('b', () => 'b')]);
        const retried = await ctx.step('flaky', flaky, { retry: { attempts: 3, delayMs: 1 } });
        const refusing = dialogFrom(() => Promise.reject(new Refused()));
        const caught = await ctx.call('child', refusing).catch((error: unknown) => error instanceof Refused);
        await ctx.receive('wait');
        return [...all, won, retried, caught];
      }),
    );
    await chat.say('go');
    expect(chat.result()).toEqual(['slow', 'fast', 'b', 'third', true]);
  });

  it('a form', async () => {
    const chat = await testChat(() => form(z.object({ day: z.iso.date(), seats: z.int() })));
    for (const text of ['next Friday', 'two', 'change seats to 3', 'yes']) await chat.say(text);
    expect(chat.result()).toMatchObject({ seats: 3 });
  });

  it('a waterfall of botbuilder-dialogs', async () => {
    const waterfall = new WaterfallDialog('name', [
      (step) => step.prompt('text', `Your name at ${Date.now()}?`),
      (step) => step.endDialog(step.result),
    ]);
    const chat = await testChat(() => new BotbuilderDialog(waterfall, { dialogs: [new TextPrompt('text')] }));
    await chat.say('Guest');
    expect(chat.result()).toBe('Guest');
  });

  it('a loop that draws until it has different numbers', async () => {
    const chat = await testChat(
      running(() => {
        const drawn = new Set();
        while (drawn.size < 3) drawn.add(Math.random());
        return drawn.size;
      }),
    );
    expect(chat.result()).toBe(3);
  });
});

it('leaves misuse to the engine', async () => {
  await expect(testChat(running((ctx) => ctx.step('say', () => ctx.send('Hi'))))).rejects.toThrow(
    MisuseError,
  );
});

it('shows other code the real clock meanwhile, and puts everything back', async () => {
  const real = [Date, Math.random];
  const check = { done: false };
  const subject = running(async () => typeof (await delay(1, Date.now())));
  const checking = Promise.all([testChat(subject), testChat(subject)]).finally(() => (check.done = true));
  const years = new Set();
  for (; !check.done; await delay(0))
    if (Date !== real[0]) years.add(Math.round((Date.now() - real[0].now()) / 1e9) + 0);
  await checking;
  expect([...years]).toEqual([0]);
  expect([Date, Math.random]).toEqual(real);
});
