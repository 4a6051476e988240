import { describe, expect, it } from 'vitest';
import createBot from '../../examples/echo/bot.js';
import { openExample } from './open-example.js';

describe('the echo example', () => {
  it('counts for each user, across conversations, and keeps text as text', async () => {
    const say = await openExample(createBot);
    expect(await say('hello world')).toBe('1: You said hello world');
    expect(await say('**banana**', { conversation: 'another' })).toBe('2: You said \\*\\*banana\\*\\*');
    expect(await say('hello', { user: 'bob' })).toBe('1: You said hello');
  });

  it.each([
    [['yes'], 'I have reset your counter.', 1],
    [['what?', 'banana', 'yes'], 'I have reset your counter.', 1],
    [['no'], 'I did not reset your counter.', 2],
    [['what?', 'banana', 'maybe'], 'I did not reset your counter.', 2],
    [['cancel'], 'Okay, cancelled.', 2],
  ])('asks before a reset: %j', async (answers, outcome, count) => {
    const say = await openExample(createBot);
    await say('hello');
    let reply = await say('please zero my counter');
    for (const answer of answers) {
      expect(reply).toContain('Shall I reset your counter?');
      reply = await say(answer);
    }
    expect(reply).toBe(outcome);
    expect(await say('hello')).toBe(`${count}: You said hello`);
  });

  it.each(['help', 'how do you work?'])('explains itself on "%s"', async (wish) => {
    const say = await openExample(createBot);
    expect(await say(wish)).toContain('I repeat what you say');
  });
});
