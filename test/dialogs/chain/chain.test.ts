import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Chain, FilteredError } from '../../../dialogs/chain/chain.js';
import { dialogFrom } from '../../../dialogs/dialog-from.js';
import { CancelledError, DialogChangedError, MisuseError, TimeoutError } from '../../../dialogs/errors.js';
import { prompt } from '../../../dialogs/prompts/prompt.js';
import { RecognizerError } from '../../../recognizers/recognizer.js';
import { Driver } from '../driver.js';

const drive = (chain) => new Driver(() => chain);
const text = Chain.fromMessage().map((message) => message.text);
const fail = (error) => () => {
  throw error;
};
const byFirstWord = () => ({
  recognize: vi.fn(async (said) => {
    await new Promise((resolve) => setImmediate(resolve));
    return { text: said, intent: said.split(' ')[0], score: 1, intents: [], entities: [] };
  }),
});

describe('starting', () => {
  it('takes the forwarded message, or else waits for one', async () => {
    const chain = text.post((said) => `Got ${said}`);
    expect(await drive(chain).say('a')).toEqual(['Got a']);
    const called = drive(dialogFrom((ctx) => ctx.call('chain', chain)));
    expect(await called.say('a')).toEqual([]);
    expect(await called.say('b')).toEqual(['Got b']);
    expect(called.result).toBe('b');
  });

  it.each([
    [
      'receive',
      Chain.of()
        .post('Name?')
        .receive('name')
        .map((message) => message.text),
    ],
    ['from', Chain.from('name', prompt.text('Name?'))],
  ])('%s does not take the opening message for its answer', async (_, chain) => {
    const bot = drive(chain);
    expect(await bot.say('hello')).toEqual(['Name?']);
    expect(bot.pending!.question).toBe('Name?');
    await bot.say('Ann');
    expect(bot.result).toBe('Ann');
  });

  it('can be returned from an async function, and is not changed by a later link', async () => {
    const one = Chain.of(1);
    one.post('Never');
    expect(await (async () => one)()).toBe(one);
    expect(await drive(one).say('go')).toEqual([]);
  });
});

describe('links', () => {
  it('passes values that cannot be stored through map, filter, post and tap', async () => {
    const bot = drive(
      text
        .map((said) => new URL(said))
        .filter((url) => url.protocol === 'https:')
        .tap('log', (url) => url)
        .post((url) => url.host)
        .continueWith('sure', (url) => prompt.confirm(`Open ${url.pathname}?`)),
    );
    expect(await bot.say('https://example.com/a')).toEqual(['example.com', 'Open /a?']);
    expect(await bot.say('yes')).toEqual([]);
    expect(bot.result).toBe(true);
  });

  it('taps once, with a key, however often it is replayed', async () => {
    const work = vi.fn();
    const bot = drive(text.tap('log', work).receive('b').receive('c'));
    for (const said of 'abc') await bot.say(said);
    expect(work.mock.calls).toEqual([['a', expect.objectContaining({ key: expect.any(String) })]]);
  });

  it.each(['map', 'filter', 'post'])('refuses an async %s, even under defaultOnError', async (link) => {
    const bot = drive(text[link](() => Promise.reject(new Error('late'))).defaultOnError(0));
    await bot.say('a');
    expect(() => bot.result).toThrow(`${link} returned a promise`);
  });

  it.each(['tap', 'receive', 'continueWith', 'switch', 'while', 'fold', 'catch'])(
    '%s without a name fails when the chain is built',
    (link) => expect(() => text[link](() => 1)).toThrow(`${link}('name', …)`),
  );
});

describe('switch', () => {
  const cases = {
    add: () => prompt.text('What?'),
    note: () => Chain.forward(prompt.text('What?')),
    None: (result, said) => Chain.of(`${result.intent}|${said}`),
  };

  it("awaits the recognizer once and calls the case's dialog", async () => {
    const recognizer = byFirstWord();
    const bot = drive(text.switch('intent', recognizer, cases));
    expect(await bot.say('add one')).toEqual(['What?']);
    await bot.say('milk');
    expect(bot.result).toBe('milk');
    expect(recognizer.recognize).toHaveBeenCalledOnce();
  });

  it.each([
    ['note this', 'note this'],
    ['other thing', 'other|other thing'],
    ['constructor', 'constructor|constructor'],
  ])('forwards only on request, and falls to None: %s', async (said, result) => {
    const bot = drive(text.switch('intent', byFirstWord(), cases));
    expect(await bot.say(said)).toEqual([]);
    expect(bot.result).toBe(result);
  });

  it('recognizes and forwards the message that a receive got', async () => {
    const bot = drive(text.receive('next').switch('intent', byFirstWord(), cases));
    await bot.say('add');
    await bot.say('note that');
    expect(bot.result).toBe('note that');
  });

  it("lets catch handle the recognizer's failure", async () => {
    const bot = drive(
      text
        .switch('intent', { recognize: fail(new Error('down')) }, cases)
        .catch('down', () => Chain.of().post('Try later.'), { errors: [RecognizerError] }),
    );
    expect(await bot.say('add')).toEqual(['Try later.']);
  });

  it('needs None', () => {
    expect(() => text.switch('intent', byFirstWord(), {} as never)).toThrow('needs a None case');
  });

  it("does not give None's answer to a case that a deploy adds", async () => {
    const None = () => prompt.text('Pardon?');
    const bot = drive(text.switch('intent', byFirstWord(), { None }));
    await bot.say('add');
    bot.root = () => text.switch('intent', byFirstWord(), { add: cases.add, None });
    expect(await bot.say('nothing')).toEqual(['What?']);
  });
});

describe('errors', () => {
  const asking = Chain.from('name', prompt.text('Name?'));

  it('keeps the class of an error on replay, and may ask while recovering', async () => {
    const bot = drive(
      Chain.from(
        'inner',
        Chain.of(1).filter((n) => n > 1),
      ).catch('ask', () => prompt.number('Another?'), { errors: [FilteredError] }),
    );
    expect(await bot.say('go')).toEqual(['Another?']);
    await bot.say('2');
    expect(bot.result).toBe(2);
  });

  it('catches only the listed classes, and only from earlier links', async () => {
    for (const chain of [
      text.map(fail(new RangeError('boom'))).defaultOnError(0, { errors: [TimeoutError] }),
      text.defaultOnError(0).map(fail(new RangeError('boom'))),
    ]) {
      const bot = drive(chain);
      await bot.say('a');
      expect(() => bot.result).toThrow(RangeError);
    }
  });

  it.each([
    ['defaultOnError', asking.defaultOnError('nobody')],
    ['catch', asking.catch('oops', () => Chain.of('nobody'))],
    ['a list with Error', asking.defaultOnError('nobody', { errors: [Error] })],
    ['loop', asking.loop()],
  ])('%s lets a cancel through', async (_, chain) => {
    const bot = drive(chain);
    await bot.say('go');
    await bot.raise(new CancelledError());
    expect(() => bot.result).toThrow(CancelledError);
  });

  it('catches a cancel when asked to', async () => {
    const bot = drive(asking.defaultOnError('nobody', { errors: [CancelledError] }));
    await bot.say('go');
    await bot.raise(new CancelledError());
    expect(bot.result).toBe('nobody');
  });

  it('never hides a mistake in the code', async () => {
    const bot = drive(text.map(fail(new MisuseError('wrong'))).defaultOnError(0));
    await bot.say('a');
    expect(() => bot.result).toThrow(MisuseError);
  });
});

describe('repeating', () => {
  const plus = (sum, question) => Chain.from('n', prompt.number(question)).map((n) => sum + n);

  it('loops, passing over what a filter refuses', async () => {
    const bot = drive(
      text
        .filter((said) => said !== 'x')
        .post(String)
        .loop(),
    );
    expect([await bot.say('a'), await bot.say('x'), await bot.say('b')]).toEqual([['a'], [], ['b']]);
  });

  it.each([
    [0, ['At 0', 'At 4']],
    [10, []],
  ])('repeats while the value passes, from %d', async (first, questions) => {
    const bot = drive(
      Chain.of(first).while(
        'sum',
        (sum) => sum < 10,
        (sum) => plus(sum, `At ${sum}`),
      ),
    );
    const asked = await bot.say('go');
    for (const said of ['4', '6'].slice(0, questions.length)) asked.push(...(await bot.say(said)));
    expect([asked, bot.result]).toEqual([questions, 10]);
  });

  it('folds the list as it was when the fold began', async () => {
    const sum = (items) => Chain.of<string[]>(items).fold('sum', 0, plus);
    const bot = drive(sum(['a', 'b']));
    expect(await bot.say('go')).toEqual(['a']);
    bot.root = () => sum(['x', 'a', 'b']);
    expect(await bot.say('1')).toEqual(['b']);
    await bot.say('2');
    expect(bot.result).toBe(3);
  });

  it('folds an empty list to the initial value', async () => {
    const bot = drive(Chain.of([]).fold('sum', 7, plus));
    await bot.say('go');
    expect(bot.result).toBe(7);
  });

  it.each([
    [
      'loop',
      text
        .tap('log', () => 0)
        .post('Again')
        .loop(),
    ],
    [
      'while',
      Chain.of(0).while(
        'sum',
        () => true,
        (sum) => plus(sum, 'Again'),
      ),
    ],
    ['fold', Chain.of(Array(400).fill('Again')).fold('sum', 0, plus)],
  ])('%s stores no more after 300 rounds than after 3', async (_, chain) => {
    const bot = drive(chain);
    const shapes: string[] = [];
    for (let round = 0; round <= 300; round++) {
      expect(await bot.say('1')).toEqual(['Again']);
      shapes.push(bot.stored!.replace(/\d+/g, '0'));
    }
    expect(shapes[300]).toBe(shapes[3]);
  });
});

describe('deploys', () => {
  it('starts again under another version, also when forwarded', async () => {
    const chain = (first) => Chain.from('first', first).receive('wait');
    const bot = drive(chain(Chain.forward(prompt.text('Text?'))));
    await bot.say('hello');
    bot.root = () => chain(Chain.forward(prompt.number('Number?')));
    expect(await bot.say('next')).toEqual(['Number?']);

    const named = Chain.from('name', prompt.text('Name?'));
    const other = drive(named.withVersion(1).map(String));
    await other.say('go');
    other.root = () => named.withVersion(2).map(String);
    expect(await other.say('Ann')).toEqual(['Name?']);
  });

  it('keeps each answer with its question and taps once, whatever links come, go or move', async () => {
    const links = fc.shuffledSubarray(
      ['ask a', 'ask b', 'ask c', 'receive d', 'receive e', 'tap f', 'tap g', 'map', 'post'],
      { minLength: 1 },
    );
    await fc.assert(
      fc.asyncProperty(links, links, fc.nat(4), async (before, after, turns) => {
        const tapped: string[] = [];
        const build = (list) =>
          list
            .reduce((chain, link) => {
              const [kind, name] = link.split(' ');
              const check = (answer) => expect(answer).toBe(`for ${name}?`);
              if (kind === 'ask') return chain.continueWith(name, prompt.text(`${name}?`)).map(check);
              if (kind === 'tap') return chain.tap(name, () => tapped.push(name));
              if (kind !== 'receive') return kind === 'map' ? chain.map(String) : chain.post('Note');
              return chain
                .post(`${name}?`)
                .receive(name)
                .map((message) => check(message.text));
            }, Chain.of())
            .receive('end', { question: 'end' });
        const bot = drive(build(before));
        const answered: unknown[] = [];
        const answer = async () => {
          answered.push(bot.pending!.question);
          await bot.say(`for ${bot.pending!.question as string}`);
        };
        await bot.say('go');
        for (let turn = 0; turn < turns && bot.pending!.question !== 'end'; turn++) await answer();
        const done = [...tapped];
        const lastDone = after.findLastIndex((link) => done.includes(link.replace('tap ', '')));
        const isNewTap = (link) => link.startsWith('tap') && !done.includes(link.replace('tap ', ''));
        const changesThePast =
          done.some((name) => !after.includes(`tap ${name}`)) || after.slice(0, lastDone + 1).some(isNewTap);
        bot.root = () => build(after);
        while (bot.pending) await answer();

        if (changesThePast && bot.last?.status === 'failed')
          expect(() => bot.result).toThrow(DialogChangedError);
        else expect(bot.result).toMatchObject({ text: 'for end' });
        expect(answered).toEqual([...new Set(answered)]);
        expect(tapped).toEqual([...new Set(tapped)]);
      }),
    );
  });
});
