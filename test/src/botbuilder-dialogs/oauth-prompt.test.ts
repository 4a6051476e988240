import { CloudAdapter, ConfigurationBotFrameworkAuthentication } from 'botbuilder';
import { OAuthPrompt, TextPrompt } from 'botbuilder-dialogs';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { dialogFrom, prompt } from '../../../dialogs/index.js';
import { BotbuilderDialog, withTurnContext } from '../../../src/botbuilder-dialogs/index.js';
import { listen, message, post, startConnector } from '../host/support.js';
import { watchedBot } from './support.js';

const TOKEN = 'secret-access-token';
const response = { channelId: 'msteams', connectionName: 'graph', token: TOKEN, expiration: '2100-01-01' };
const oauth = new OAuthPrompt('oauth', { connectionName: 'graph', title: 'Sign in' });

/** The token service, which has the token once it has seen the right code or single-sign-on token. */
class TokenClient {
  signedIn = false;
  getSignInResource = async () => ({ signInLink: 'https://login.invalid/' });
  getUserToken = async (user, connection, _channel, code) => {
    this.signedIn ||= code === '123456';
    return this.signedIn && user === 'user' && connection === 'graph' ? response : undefined;
  };
  exchangeToken = async (_user, _connection, _channel, { token }) => {
    if (token !== 'sso') throw new Error('Consent is needed.');
    this.signedIn = true;
    return response;
  };
}

const signIn = dialogFrom(async (ctx) => {
  const result = await ctx.call('sign-in', new BotbuilderDialog(oauth));
  const length = await ctx.step('use', (step) =>
    withTurnContext(step, async (context) => (await oauth.getUserToken(context))?.token.length),
  );
  await ctx.call('more', prompt.text(`${(result as typeof response).connectionName} ${length}`));
});
const SIGNED_IN = [`graph ${TOKEN.length}`];

/** The bot under a stock `CloudAdapter`, asked its first question. */
async function start(root = signIn) {
  const tokens = new TokenClient();
  const authentication = new ConfigurationBotFrameworkAuthentication({});
  authentication.createUserTokenClient = async () => tokens as never;
  const adapter = new CloudAdapter(authentication);
  const watched = watchedBot({ root: () => root });
  watched.bot.runtime.paced = false;
  const connector = await startConnector();
  const url = await listen(
    express().post('/', express.json(), (request, response) =>
      adapter.process(request, response, (context) => watched.bot.run(context)),
    ),
  );
  let id = 0;
  const send = (fields) => post(url, message(connector.url, { id: `in-${++id}`, ...fields }));
  const invoke = (name, value) => send({ type: 'invoke', text: undefined, name, value });
  await send({});
  const [first] = await connector.next('chat');
  return { ...watched, tokens, first: first!, send, invoke, next: () => connector.nextTexts('chat') };
}

describe('OAuthPrompt called from turnwise', () => {
  test('shows its card and takes the magic code, and the token is never stored', async () => {
    const { first, send, next, written } = await start();
    expect(first.attachments).toMatchObject([
      { content: { buttons: [{ value: 'https://login.invalid/' }] } },
    ]);
    await send({ text: '000000' });
    await send({ text: '123456' });
    expect(await next()).toEqual(SIGNED_IN);
    expect(written.join()).toContain('2100-01-01');
    expect(written.join()).not.toContain(TOKEN);
  });

  test('takes the tokens/response event', async () => {
    const { send, next, tokens, written } = await start();
    tokens.signedIn = true;
    await send({ type: 'event', text: undefined, name: 'tokens/response', value: response });
    expect(await next()).toEqual(SIGNED_IN);
    expect(written.join()).not.toContain(TOKEN);
  });

  // A turn that expects its replies in the response is lent no request, like one that another process runs.
  test('fetches the token of an event that was stored without it', async () => {
    const { send, tokens } = await start();
    tokens.signedIn = true;
    const event = { type: 'event', name: 'tokens/response', value: { connectionName: 'graph' } };
    const { body } = await send({ ...event, deliveryMode: 'expectReplies' });
    expect(body.activities.map(({ text }) => text)).toEqual(SIGNED_IN);
  });

  test('answers signin/verifyState', async () => {
    const { invoke, next } = await start();
    expect((await invoke('signin/verifyState', { state: '000000' })).status).toBe(404);
    expect((await invoke('signin/verifyState', { state: '123456' })).status).toBe(200);
    expect(await next()).toEqual(SIGNED_IN);
  });

  test('answers signin/tokenExchange', async () => {
    const { invoke, next, written } = await start();
    const exchange = (token) => invoke('signin/tokenExchange', { id: 'x', connectionName: 'graph', token });
    expect((await exchange('no consent')).status).toBe(412);
    expect(await exchange('sso')).toMatchObject({ status: 200, body: { id: 'x', connectionName: 'graph' } });
    expect(await next()).toEqual(SIGNED_IN);
    expect(written.join()).not.toMatch(/no consent|\bsso\b/);
  });

  test('gives the token to the result function, and stores only what that returns', async () => {
    const result = (value) => value.token.length;
    const { send, next, written } = await start(
      dialogFrom(async (ctx) => {
        await ctx.call(
          'more',
          prompt.text(String(await ctx.call('in', new BotbuilderDialog(oauth, { result })))),
        );
      }),
    );
    await send({ text: '123456' });
    expect(await next()).toEqual([String(TOKEN.length)]);
    expect(written.join()).not.toContain(TOKEN);
  });

  test('a sign-in invoke does not answer another prompt', async () => {
    const name = new BotbuilderDialog<string>(new TextPrompt('text'), { options: { prompt: 'Name?' } });
    const { invoke, send, next } = await start(
      dialogFrom(async (ctx) => ctx.send(await ctx.call('name', name))),
    );
    expect((await invoke('signin/verifyState', { state: '123456' })).status).toBe(412);
    await send({ text: 'Ada' });
    expect(await next()).toEqual(['Ada']);
  });
});
