import { TeamsInfo } from 'botbuilder';
import { expect, it } from 'vitest';
import { withTurnContext, type Step } from '../../../src/index.js';
import { rootOf } from '../../support/rig.js';
import { BOT_TOKEN, teamsBot } from './support.js';

const USER = { id: 'user', name: 'User', email: 'user@example.com', userPrincipalName: 'u@example.com' };
const ANSWERS = {
  '19:a@thread/pagedmembers': { members: [{ ...USER, aadObjectId: 'e1' }], continuationToken: 'a+b' },
  '19:a@thread/pagedmembers a+b': {
    members: [{ id: 'guest', objectId: 'e2', email: null }],
    continuationToken: null,
  },
  '19:a@thread/members/user': { ...USER, aadObjectId: 'e1' },
  '19:a@thread/members/e1': { ...USER, aadObjectId: 'e1' },
  'plain/members': [{ id: 'bot' }, USER],
};

async function result(work: (step: Step) => unknown, fields: object) {
  const root = rootOf(async (ctx) => ctx.send(JSON.stringify([await ctx.step('ask', work).catch(String)])));
  const chat = await teamsBot({ root }, ({ pathname, searchParams }, { headers }) => {
    const path = decodeURIComponent(pathname).replace('/v3/conversations/', '');
    if (headers.authorization !== BOT_TOKEN || path.startsWith('closed')) return { status: 403, body: {} };
    const body = ANSWERS[`${path} ${searchParams.get('continuationToken') ?? ''}`.trim()];
    return body && { status: 200, body };
  });
  return JSON.parse((await chat.send({ text: 'go', ...fields })).texts[0]!)[0];
}

const thread = { conversation: { id: '19:a@thread;messageid=1', conversationType: 'channel' } };
const user = { ...USER, entraId: 'e1' };

it("a thread's members are its channel's, from every page", async () => {
  expect(await result((step) => step.members(), thread)).toEqual([user, { id: 'guest', entraId: 'e2' }]);
});

it('one member is the sender, or is found by their Entra id, or is not there', async () => {
  const three = (step: Step) => Promise.all([step.member(), step.member('e1'), step.member('nobody')]);
  expect(await result(three, thread)).toEqual([user, user, null]);
});

it('outside Teams the members come in one list, without the bot', async () => {
  const both = (step: Step) => Promise.all([step.members(), step.member()]);
  expect(await result(both, { channelId: 'directline', conversation: { id: 'plain' } })).toEqual([
    [USER],
    USER,
  ]);
});

it('a refusal is told by its status', async () => {
  expect(await result((step) => step.members(), { conversation: { id: 'closed' } })).toMatch(
    /members.*answered 403/,
  );
});

it('withTurnContext, from the main entry, serves TeamsInfo', async () => {
  const email = (step: Step) =>
    withTurnContext(step, async (context) => (await TeamsInfo.getMember(context, 'user')).email);
  expect(await result(email, { conversation: { id: '19:a@thread' } })).toBe(USER.email);
});
