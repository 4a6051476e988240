import { describe, expect, it, vi } from 'vitest';
import { Bot, MisuseError, prompt } from '../../../src/index.js';
import { testChat } from '../../../src/testing/index.js';
import { rootOf } from '../../support/rig.js';

async function* words() {
  yield* ['One', ' two', ' three'];
}

describe.each(['emulator', 'msteams'])('a test chat on %s', (channel) => {
  const labels = { aiGenerated: true, feedback: 'answer-1', citations: [{ title: 'Handbook' }] };
  const bot = (parts) =>
    new Bot({
      ...parts,
      root: rootOf((ctx) => ctx.stream('answer', words, { ...labels, choices: ['More'] })),
      onFeedback: (ctx, { reaction, comment, about }) => ctx.send(`${reaction} ${about}: ${comment}`),
    });

  it('gives a stream as one reply with its chunks and labels, and votes on it', async () => {
    const chat = await testChat(bot, { channel });
    await expect(chat.vote('like')).rejects.toThrow('No reply has feedback buttons');
    expect(await chat.say('go')).toMatchObject([
      { ...labels, feedback: true, text: 'One two three', chunks: ['One', 'One two', 'One two three'] },
    ]);
    await chat.vote('dislike', { comment: 'Vague' });
    chat.expectReplies('dislike answer-1: Vague');
  });

  it('presses Stop', async () => {
    const chat = await testChat(bot, { channel });
    await chat.say('go', { stopAfter: 2 });
    chat.expectReplies('One two', 'Okay, cancelled.');
    await chat.say('go');
    chat.expectReplies('One two three');
  });

  it('stubs a stream, which may fail', async () => {
    function* answer() {
      yield 'Half';
      throw new Error('Overloaded');
    }
    const chat = await testChat(bot, { channel, stubs: { streams: { answer } } });
    await expect(chat.say('go')).rejects.toThrow('Overloaded');
    chat.expectReplies('Half\n\n_This answer is incomplete._', /something went wrong/);
  });
});

describe('ctx.stream', () => {
  const streaming = (source, options?) => testChat(rootOf((ctx) => ctx.stream('answer', source, options)));

  it("gives a generator's own result, on replays too, and sends nothing when there is no text", async () => {
    const source = vi.fn(async function* () {
      yield ' ';
      return { at: new Date(5) };
    });
    const chat = await testChat(
      rootOf(async (ctx) => [
        await ctx.stream('answer', source),
        await ctx.call('ok', prompt.confirm('Ok?')),
      ]),
    );
    chat.expectReplies('Ok?');
    await chat.say('yes');
    expect(chat.result()).toEqual([{ at: new Date(5) }, true]);
    expect(source).toHaveBeenCalledOnce();
  });

  it('tries again while there is no text', async () => {
    const source = vi.fn(words).mockRejectedValueOnce(new Error('Busy'));
    (await streaming(source, { retry: { attempts: 2, delayMs: 1 } })).expectReplies('One two three');
  });

  it('ends with its choices', async () => {
    (await streaming(words, { choices: ['More'] })).expectReplies({
      text: 'One two three',
      buttons: ['More'],
    });
  });

  it('ends a source that never does', async () => {
    let isClosed = false;
    async function* endless() {
      try {
        for (;;) yield 'word '.repeat(10_000);
      } finally {
        isClosed = true;
      }
    }
    await expect(streaming(endless)).rejects.toThrow('over 200000 characters');
    expect(isClosed).toBe(true);
  });

  it.each([
    ['For finished text, use ctx.send', () => 'text'],
    ['a chunk of type object', () => new Blob(['bytes']).stream()],
  ])('says what is wrong: %s', async (message, source) => {
    const error = await streaming(source).catch((error: unknown) => error);
    expect(error).toBeInstanceOf(MisuseError);
    expect(String(error)).toContain(message);
  });
});
