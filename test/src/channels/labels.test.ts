import { describe, expect, it, vi } from 'vitest';
import { Bot, MisuseError, openStore } from '../../../src/index.js';
import { testChat } from '../../../src/testing/index.js';
import { feed } from '../../support/feed.js';
import { rig, rootOf } from '../../support/rig.js';
import { inTeams } from '../turns/streams/support.js';

async function sent(reply, channel = 'msteams') {
  const chat = await rig({ root: rootOf((ctx) => ctx.send(reply)) }, channel);
  await chat.send('go');
  return chat.connector.messages('c');
}

describe('labels', () => {
  const citations = [
    { title: 'Hand*book', url: 'https://example.com/a (b)', excerpt: 'Thirty days.' },
    { title: 'Memo', url: 'javascript:alert(1)' },
  ];

  it("go to Teams in one entity, which takes in the app's own", async () => {
    const own = { type: 'https://schema.org/Message', usageInfo: { name: 'Internal' } };
    const [message] = await sent({
      text: 'See [1].',
      aiGenerated: true,
      citations,
      feedback: 'secret',
      entities: [own],
    });
    const appearance = { '@type': 'DigitalDocument' };
    expect(message!.channelData).toEqual({ feedbackLoop: { type: 'default' } });
    expect(message!.entities).toEqual([
      {
        ...own,
        '@type': 'Message',
        '@context': 'https://schema.org',
        additionalType: ['AIGeneratedContent'],
        citation: [
          {
            '@type': 'Claim',
            position: 1,
            appearance: {
              ...appearance,
              name: 'Hand*book',
              url: 'https://example.com/a%20(b)',
              abstract: 'Thirty days.',
            },
          },
          { '@type': 'Claim', position: 2, appearance: { ...appearance, name: 'Memo' } },
        ],
      },
    ]);
    expect(JSON.stringify(message)).not.toMatch(/secret|aiGenerated|citations/);
  });

  it("keep to Teams' limits, and keep the sources that the text names", async () => {
    const many = Array.from({ length: 30 }, () => ({ title: 't'.repeat(99), excerpt: 'e'.repeat(999) }));
    const [message] = await sent({ text: 'See [27].', citations: many });
    const claims = message!.entities![0]!.citation;
    expect(claims.map(({ position }) => position)).toEqual([
      ...Array.from({ length: 19 }, (_, at) => at + 1),
      27,
    ]);
    expect([claims[0].appearance.name.length, claims[0].appearance.abstract.length]).toEqual([80, 160]);
  });

  it('are on each part of a long text, with the buttons on the last', async () => {
    const messages = await sent({
      text: 'word '.repeat(5000),
      aiGenerated: true,
      feedback: true,
      choices: ['More'],
    });
    expect(messages.map(({ entities, channelData }) => [entities?.length, !!channelData])).toEqual([
      [1, false],
      [1, true],
      [undefined, false],
    ]);
  });

  it('are a list of sources elsewhere', async () => {
    const [message] = await sent({ text: 'See [1].', aiGenerated: true, citations, feedback: true }, 'slack');
    expect(message!.text).toBe('See [1].\n\n1. [Hand\\*book](https://example.com/a%20%28b%29)\n2. Memo');
    expect([message!.entities, message!.channelData]).toEqual([undefined, undefined]);
  });

  it.each([{ citations: ['Handbook'] }, { citations: 'Handbook' }, { feedback: 'x'.repeat(201) }])(
    'that make no sense are refused: %#',
    async (labels) => {
      await expect(testChat(rootOf((ctx) => ctx.send({ text: 'Hi', ...labels } as never)))).rejects.toThrow(
        MisuseError,
      );
    },
  );
});

describe('a vote', () => {
  const vote = (replyToId, actionValue, actionName = 'feedback') => ({
    type: 'invoke',
    name: 'message/submitAction',
    replyToId,
    value: { actionName, actionValue },
  });

  it('reaches the app with what its reply was about, streamed or not', async () => {
    const [answer, onFeedback] = [feed(), vi.fn()];
    const { teams, send } = await inTeams(
      async (ctx) => {
        await ctx.stream('answer', answer.source, { feedback: 'answer-1' });
        ctx.send({ text: 'Sent', feedback: 'answer-2' });
      },
      { onFeedback: (_, given) => onFeedback(given) },
    );
    const asked = send('go');
    answer.write('Streamed');
    await teams.shows('Streamed <streaming>');
    answer.end();
    await Promise.all([asked, teams.shows('Streamed', 'Sent')]);
    const [streamed, plain] = teams.bubbles.map(({ id }) => id);

    for (const activity of [
      vote(streamed, { reaction: 'dislike', feedback: '{"feedbackText":"Too vague"}' }),
      vote(plain, { reaction: 'like', feedback: '{"feedbackText":""}' }),
      vote('long ago', { reaction: 'like', feedback: 'not JSON' }),
      vote(plain, { reaction: 'shrug' }),
      vote(plain, { reaction: 'like' }, 'other'),
    ]) {
      const response = await send(activity);
      expect([response.status, await response.json()]).toEqual([200, {}]);
    }
    expect(onFeedback.mock.calls.flat()).toEqual([
      { reaction: 'dislike', comment: 'Too vague', about: 'answer-1', messageId: streamed },
      { reaction: 'like', about: 'answer-2', messageId: plain },
      { reaction: 'like', comment: 'not JSON', messageId: 'long ago' },
    ]);
  });

  it('on a posted message is about its latest edit', async () => {
    const onFeedback = vi.fn();
    const root = rootOf(async (ctx) => {
      const posted = await ctx.post('status', { text: 'Draft', feedback: 'draft' });
      await ctx.receive('first');
      await ctx.receive('second');
      ctx.edit(posted, { text: 'Final', feedback: 'final' });
    });
    const chat = await rig({ root, onFeedback: (_, { about }) => onFeedback(about) }, 'msteams');
    for (const text of ['go', 'on']) {
      await chat.send(text);
      const { id } = chat.connector.calls('c').find(({ activity }) => activity.text === 'Draft')!;
      await chat.send(vote(id, { reaction: 'like' }));
    }
    expect(onFeedback.mock.calls.flat()).toEqual(['draft', 'final']);
  });

  it('has one handler', async () => {
    const options = { root: rootOf(vi.fn()), store: await openStore('memory:'), onFeedback: vi.fn() };
    expect(() => new Bot({ ...options, on: { 'invoke/message/submitAction': vi.fn() } })).toThrow('Keep one');
    expect(() => new Bot({ ...options, invokes: { 'message/submitAction': vi.fn() } })).toThrow('Keep one');
  });
});
