import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { remembered } from '../../../src/index.js';
import { rig, rootOf } from '../../support/rig.js';

async function traceIn({ connector }, name, conversation = 'c') {
  const find = () => connector.calls(conversation).find(({ activity }) => activity.name === name);
  await connector.until(find);
  return find().activity.value;
}

describe('the LUIS inspector', () => {
  const intents = [
    { intent: 'Book', score: 0.4 },
    { intent: 'Cancel', score: 0.1 },
  ];
  async function traceOf(result) {
    const recognizer = { recognize: async (text) => ({ text, intents, entities: [], ...result }) };
    const chat = await rig({ root: rootOf((ctx) => ctx.recognize('intent', recognizer)) }, 'emulator');
    await chat.say('Oslo to Rome');
    return traceIn(chat, 'LuisRecognizer');
  }

  it.each([
    ['Book', 0.4],
    ['None', 0],
    ['None', 0.4],
    ['None', 0.6],
  ])('finds %s (%d), which was chosen, alone at the top', async (intent, score) => {
    const { recognizerResult, luisResult } = await traceOf({ intent, score });
    const scores = Object.entries<{ score: number }>(recognizerResult.intents);
    expect(scores.filter(([, other]) => other.score >= score)).toEqual([[intent, { score }]]);
    expect(luisResult.intents).toEqual(intents);
  });

  it('lists entities by their roles', async () => {
    const city = (text, start, role) => ({
      entity: 'city',
      role,
      text,
      value: text,
      start,
      end: start + 4,
      score: 1,
    });
    const entities = [city('Oslo', 0, 'from'), city('Rome', 8, 'to')];
    const { recognizerResult, luisResult } = await traceOf({ intent: 'Book', score: 0.4, entities });
    expect(recognizerResult.entities).toMatchObject({
      from: ['Oslo'],
      to: ['Rome'],
      $instance: { to: [{ type: 'city', role: 'to', startIndex: 8 }] },
    });
    expect(luisResult.entities.map(({ role }) => role)).toEqual(['from', 'to']);
  });
});

describe("a user's state", () => {
  const name = remembered('name', { scope: 'user', schema: z.string(), initial: 'nobody' });
  const root = rootOf(async (ctx) => {
    const { text } = await ctx.receive('message');
    if (text === 'who') ctx.send(await ctx.read('name', name));
    else if (text !== 'hi') await ctx.update('name', name, () => text);
  });

  it('shows on turns that do not touch it, in any conversation of theirs', async () => {
    const chat = await rig({ root }, 'emulator');
    const stateAfter = async (id, user) => {
      await chat.say({ text: 'hi', conversation: { id }, from: { id: user } });
      return (await traceIn(chat, 'BotState', id)).userState;
    };
    await chat.say('Ada');
    expect(await stateAfter('later', 'u')).toEqual({ name: 'Ada' });
    expect(await stateAfter('other', 'someone else')).toEqual({});
  });

  it.each([
    ['emulator', undefined, 'nobody'],
    ['emulator', { deleteUserData: () => undefined }, 'Ada'],
    ['directline', undefined, 'Ada'],
  ])('after deleteUserData on %s with the handlers %o names %s', async (channel, on, expected) => {
    const chat = await rig({ root, on }, channel);
    await chat.say('Ada');
    await chat.say({ text: 'Grace', from: { id: 'other' } });
    expect((await chat.send({ type: 'deleteUserData' })).status).toBe(200);
    expect(await chat.say('who')).toEqual([expected]);
    expect(await chat.say({ text: 'who', from: { id: 'other' } })).toEqual(['Grace']);
  });
});
