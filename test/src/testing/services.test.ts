import { TeamsInfo } from 'botbuilder';
import { describe, expect, it } from 'vitest';
import { prompt, sendFile, withTurnContext } from '../../../src/index.js';
import { testChat } from '../../../src/testing/index.js';
import { rootOf } from '../../support/rig.js';

describe.each(['emulator', 'msteams'])('a test chat on %s', (channel) => {
  const mail = rootOf(async (ctx) => {
    await ctx.call('login', prompt.signIn('graph'));
    ctx.send(await ctx.step('mail', async (step) => (await step.token('graph')).toUpperCase()));
    if (await ctx.call('out', prompt.confirm('Sign out?')))
      await ctx.step('out', (step) => step.signOut('graph'));
  });

  it('signs each person in, by the card or with a token of its choice, and out', async () => {
    const chat = await testChat(mail, { channel, group: true });
    const card = { card: 'Please sign in', buttons: ['Sign in'] };
    chat.expectReplies(card);
    await chat.signIn('graph', 'chosen-token');
    chat.expectReplies('CHOSEN-TOKEN', 'Sign out?');

    await chat.as('other').say('mail');
    chat.expectReplies(card);
    await chat.as('other').click('Sign in');
    chat.expectReplies('TEST-TOKEN-GRAPH-OTHER', 'Sign out?');

    await chat.say('yes');
    await chat.say('mail');
    chat.expectReplies(card);
  });

  it('gives the members: those who spoke there, and those that it was told of', async () => {
    const roster = rootOf(async (ctx) => {
      const { from } = await ctx.receive('message');
      return [from.entraId, await ctx.step('who', (step) => Promise.all([step.member(), step.members()]))];
    });
    const members = [{ id: 'user', entraId: 'e1', email: 'user@example.com' }, { id: 'quiet' }];
    const chat = await testChat(roster, { channel, group: true, members });
    await chat.as('other').say('hi');
    await chat.as('away', { conversation: 'elsewhere' }).say('hi');
    await chat.say('who is here');
    expect(chat.result()).toMatchObject(['e1', [members[0], [members[0], { id: 'other' }, members[1]]]]);
  });

  it('carries files both ways', async () => {
    const shout = rootOf(async (ctx) => {
      const [file] = await ctx.call('in', prompt.attachment('File?'));
      const content = async (step) => (await step.download(file!)).bytes.toString().toUpperCase();
      return ctx.call('out', sendFile({ name: 'loud.txt', content }));
    });
    const chat = await testChat(shout, { channel });
    await chat.attach({ name: 'quiet.txt', content: 'grüße' });
    chat.expectReplies({ card: 'loud.txt', buttons: ['Allow', 'Decline'] });
    await chat.click('Decline');
    expect([chat.result(), chat.files]).toEqual([false, []]);

    await chat.say('again');
    await chat.attach({ name: 'quiet.txt', content: 'grüße' });
    await chat.click('Allow');
    chat.expectReplies({ card: 'loud.txt' });
    expect([chat.result(), chat.files]).toEqual([true, [{ name: 'loud.txt', bytes: Buffer.from('GRÜSSE') }]]);
  });
});

it('a test chat says what to do about TeamsInfo, for which it has no connector', async () => {
  const asksTeams = rootOf((ctx) =>
    ctx.step('member', (step) => withTurnContext(step, (context) => TeamsInfo.getMember(context, 'user'))),
  );
  await expect(testChat(asksTeams, { channel: 'msteams' })).rejects.toThrow(
    'Stub the step that uses TeamsInfo',
  );
});
