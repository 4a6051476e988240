import { ConversationState, MemoryStorage } from 'botbuilder';
import { OAuthPrompt, runDialog } from 'botbuilder-dialogs';
import { describe, expect, it } from 'vitest';
import { BotbuilderDialog, TurnwiseDialog } from '../../../src/botbuilder-dialogs/index.js';
import { NotSignedInError, prompt, task, type SignInOptions, type Step } from '../../../src/index.js';
import { z } from 'zod';
import { APP_ID } from '../../support/openid.js';
import { rootOf } from '../../support/rig.js';
import { BOT_TOKEN, teamsBot } from './support.js';

const SECRETS = /access-token|sso-token|app-token/;

/** A bot, and a token service that has the connection `graph` and gave the person `user` the code 314159. */
async function signInBot(options: Parameters<typeof teamsBot>[0]) {
  const signedIn = new Set<string>();
  let links = 0;
  const chat = await teamsBot(options, ({ pathname, searchParams }, { headers, activity }) => {
    if (headers.authorization !== BOT_TOKEN) return { status: 401 };
    const { userId = '', connectionName, code, state = '' } = Object.fromEntries(searchParams);
    if (pathname === '/api/botsignin/GetSignInResource') {
      const { connectionName, msAppId } = JSON.parse(atob(state));
      if (connectionName !== 'graph' || msAppId !== APP_ID) return { status: 400, body: { error: {} } };
      const tokenExchangeResource = { id: `exchange-${++links}`, uri: 'api://bot' };
      return { status: 200, body: { signInLink: `https://login.invalid/${links}`, tokenExchangeResource } };
    }
    if (pathname === '/api/usertoken/SignOut') return { status: 200, body: signedIn.delete(userId) };
    if (pathname === '/api/usertoken/exchange') {
      // A token can be exchanged once, and not before the person has consented.
      const { token } = activity as { token?: string };
      if (token !== 'sso-token' || signedIn.has(userId))
        return { status: 412, body: { error: { message: `Cannot exchange ${token}.` } } };
      signedIn.add(userId);
    } else if (code) {
      if (code !== '314159' || userId !== 'user') return { status: 404 };
      signedIn.add(userId);
    }
    if (connectionName !== 'graph' || !signedIn.has(userId)) return { status: 404 };
    return { status: 200, body: { connectionName, token: `access-token-of-${userId}` } };
  });
  const exchange = (token = 'sso-token') =>
    chat.invoke('signin/tokenExchange', { id: 'exchange-1', connectionName: 'graph', token });
  return { ...chat, signedIn, exchange };
}

const whose = async (step: Step) => (await step.token('graph')).replace('access-token-of-', '');
const mail = (options?: SignInOptions, connection = 'graph') =>
  rootOf(async (ctx) => {
    const { text } = await ctx.receive('request');
    if (text === 'sign out') return ctx.step('out', (step) => step.signOut('graph'));
    await ctx.call('login', prompt.signIn(connection, options));
    ctx.send(`Mail of ${await ctx.step('mail', whose)}`);
  });
const cardIn = ({ replies }) => replies.at(-1).attachments[0];

describe('prompt.signIn', () => {
  it('shows the card, takes a single sign-on once, and asks again only after a sign-out', async () => {
    const chat = await signInBot({ root: mail() });
    expect(cardIn(await chat.send('mail'))).toEqual({
      contentType: 'application/vnd.microsoft.card.oauth',
      content: {
        text: 'Please sign in to continue.',
        connectionName: 'graph',
        tokenExchangeResource: { id: 'exchange-1', uri: 'api://bot' },
        buttons: [{ type: 'signin', title: 'Sign in', value: 'https://login.invalid/1' }],
      },
    });
    expect(await chat.exchange('sso-token-without-consent')).toMatchObject({
      status: 412,
      body: { id: 'exchange-1', connectionName: 'graph', failureDetail: expect.any(String) },
      replies: [],
    });
    const copies = await Promise.all([chat.exchange(), chat.exchange()]);
    expect([...copies, await chat.exchange()].map(({ status }) => status)).toEqual([200, 200, 200]);
    expect(chat.connector.texts('chat')).toEqual([undefined, 'Mail of user']);

    expect((await chat.send('mail')).texts).toEqual(['Mail of user']);
    await chat.send('sign out');
    expect(cardIn(await chat.send('mail')).content.connectionName).toBe('graph');
    expect(chat.written()).toContain('Mail of user');
    expect(chat.written()).not.toMatch(SECRETS);
  });

  it.each([
    ['a typed code', { text: '314159' }],
    ['a code in a sentence', { text: 'ok the page says 314 159, is that it?' }],
    [
      'the code that Teams passes on',
      { type: 'invoke', name: 'signin/verifyState', value: { state: '314159' } },
    ],
  ])('takes %s', async (_, activity) => {
    const chat = await signInBot({ root: mail() });
    await chat.send('mail');
    expect(await chat.send(activity)).toMatchObject({ status: 200, texts: ['Mail of user'] });
  });

  it.each([
    [
      "Web Chat's event",
      { type: 'event', name: 'tokens/response', value: { token: 'access-token-of-user' } },
    ],
    ['any words', { text: 'done, ticket 123456' }],
  ])('asks the service after %s', async (_, activity) => {
    const chat = await signInBot({ root: mail() });
    await chat.send('mail');
    expect((await chat.send(activity)).texts).not.toContain('Mail of user');
    chat.signedIn.add('user');
    expect((await chat.send(activity)).texts).toEqual(['Mail of user']);
    expect(chat.written()).not.toMatch(SECRETS);
  });

  it('gives a fresh link after a wrong code, until its attempts are used up', async () => {
    const chat = await signInBot({ root: mail({ attempts: 2 }) });
    await chat.send('mail');
    const again = await chat.send('000000');
    expect(again.texts).toEqual([expect.stringContaining('not signed in yet')]);
    expect(cardIn(again).content.buttons[0].value).toBe('https://login.invalid/2');
    expect((await chat.send('000000')).texts).toEqual([expect.stringContaining('I have stopped')]);
  });

  it.each([
    [{ text: 'cancel' }],
    [{ type: 'invoke', name: 'signin/verifyState', value: { state: 'CancelledByUser' } }],
  ])('is cancelled by %j', async (activity) => {
    const chat = await signInBot({ root: mail() });
    await chat.send('mail');
    expect(await chat.send(activity)).toMatchObject({
      status: 200,
      texts: [expect.stringMatching(/cancel/i)],
    });
  });

  it('answers signin/failure with 200, logs its code and keeps waiting', async () => {
    const chat = await signInBot({ root: mail() });
    await chat.send('mail');
    const failure = { code: 'resourcematchfailed', message: 'Resource match failed' };
    expect(await chat.invoke('signin/failure', failure)).toMatchObject({ status: 200, replies: [] });
    expect(chat.logs.join()).toContain('resourcematchfailed');
    expect((await chat.send('314159')).texts).toEqual(['Mail of user']);
  });

  it('goes on beneath a question that a task has put since', async () => {
    const survey = task('survey', z.null(), (ctx) => ctx.call('mood', prompt.text('Mood?')));
    const chat = await signInBot({ root: mail(), tasks: [survey] });
    await chat.send('mail');
    await chat.bot.startTask({ channel: 'msteams', conversation: 'chat', user: 'user' }, survey, null);
    await chat.bot.dispatcher!.settled();
    expect((await chat.exchange()).texts).toContain('Mail of user');
  });

  it.each([
    ['groupChat', true],
    ['channel', false],
  ])(
    "in a %s shows the card to its person alone, and takes nobody else's code",
    async (conversationType, sso) => {
      const chat = await signInBot({ root: mail(), sharedStack: true });
      const conversation = { id: 'chat', conversationType };
      const asked = await chat.send({ text: 'mail', conversation });
      expect('tokenExchangeResource' in cardIn(asked).content).toBe(sso);
      expect(asked.replies[0]!.recipient).toEqual({ id: 'user', isTargeted: true });
      expect(chat.connector.calls('chat')[0]!.url).toMatch(/\?isTargetedActivity=true$/);

      const other = await chat.send({ text: '314159', conversation, from: { id: 'other' } });
      expect(other.texts).toEqual([expect.stringContaining('not signed in yet')]);
      expect((await chat.send({ text: '314159', conversation })).texts).toEqual(['Mail of user']);
    },
  );

  it('names a connection that the service does not know', async () => {
    const chat = await signInBot({ root: mail({}, 'grpah') });
    await chat.send('mail');
    expect(chat.logs.join()).toMatch(/grpah.*answered 400.*OAuth connection of that name/);
    expect(chat.written()).not.toMatch(SECRETS);
  });
});

describe('step.token', () => {
  async function using(work: (step: Step) => unknown, { signedIn = true } = {}) {
    const chat = await signInBot({ root: rootOf((ctx) => ctx.step('use', work)) });
    if (signedIn) chat.signedIn.add('user');
    await chat.send('go');
    expect(chat.written()).not.toMatch(SECRETS);
    return chat.logs.join();
  }

  it('cannot be returned from its step', async () => {
    expect(await using(async (step) => ({ headers: [`Bearer ${await step.token('graph')}`] }))).toContain(
      'holds a token',
    );
  });

  it("is taken out of a stream's error", async () => {
    async function* source(step: Step) {
      yield 'Reading';
      throw new Error(`Refused: ${await step.token('graph')}`);
    }
    const chat = await signInBot({ root: rootOf((ctx) => ctx.stream('use', source)) });
    chat.signedIn.add('user');
    await chat.send('go');
    expect(chat.written()).not.toMatch(SECRETS);
    expect(chat.logs.join()).toContain('Refused: [token]');
  });

  it('is taken out of an error', async () => {
    const logs = await using(async (step) => {
      const token = await step.token('graph');
      throw Object.assign(new Error(`Refused: ${token}`, { cause: new Error(token) }), {
        headers: { token },
      });
    });
    expect(logs).toContain('Refused: [token]');
  });

  it('throws an error that a dialog can catch, on replay too', async () => {
    const chat = await signInBot({
      root: rootOf(async (ctx) => {
        const name = await ctx.step('try', whose).catch(async (error: unknown) => {
          if (!(error instanceof NotSignedInError)) throw error;
          await ctx.call('login', prompt.signIn(error.connection));
          return ctx.step('again', whose);
        });
        ctx.send(name);
      }),
    });
    await chat.send('go');
    expect((await chat.exchange()).texts).toEqual(['user']);
  });

  it('works in a task, which has no request', async () => {
    const digest = task('digest', z.null(), async (ctx) => ctx.send(await ctx.step('mail', whose)));
    const chat = await signInBot({ root: rootOf(() => undefined), tasks: [digest] });
    chat.signedIn.add('user').add('other');
    await chat.send('hi');
    await chat.send({ text: 'hi', from: { id: 'other' } });
    await chat.bot.startTask({ channel: 'msteams', conversation: 'chat', user: 'user' }, digest, null);
    expect(await chat.connector.nextTexts('chat')).toEqual(['user']);
  });
});

it("under botbuilder's OAuthPrompt, duplicate exchanges and signin/failure get 200", async () => {
  const oauth = new OAuthPrompt('oauth', { connectionName: 'graph', title: 'Sign in' });
  const chat = await signInBot({
    root: rootOf(async (ctx) => {
      await ctx.call('login', new BotbuilderDialog(oauth));
      ctx.send(await ctx.step('mail', whose));
    }),
  });
  await chat.send('go');
  expect(await chat.invoke('signin/failure', { code: 'tokenmissing' })).toMatchObject({ status: 200 });
  expect(await chat.exchange()).toMatchObject({ status: 200, texts: ['user'] });
  expect(await chat.exchange()).toMatchObject({ status: 200, replies: [] });
  expect(chat.written()).not.toMatch(SECRETS);
});

it("inside botbuilder's DialogSet, prompt.signIn takes a single sign-on", async () => {
  const state = new ConversationState(new MemoryStorage());
  const dialog = new TurnwiseDialog(
    'mail',
    rootOf(async (ctx) => {
      await ctx.call('login', prompt.signIn('graph'));
      await ctx.call('more', prompt.text(await ctx.step('mail', whose)));
    }),
  );
  const legacyBot = async (context) => {
    await runDialog(dialog, context, state.createProperty('dialogs'));
    await state.saveChanges(context);
  };
  const chat = await signInBot({ root: () => expect.unreachable(), middleware: [legacyBot] });
  await chat.send('go');
  expect(await chat.invoke('signin/failure', { code: 'tokenmissing' })).toMatchObject({ status: 200 });
  expect(await chat.exchange('sso-token-without-consent')).toMatchObject({ status: 412, replies: [] });
  expect(await chat.exchange()).toMatchObject({ status: 200, texts: ['user'] });
  expect(await chat.exchange()).toMatchObject({ status: 200, replies: [] });
});
