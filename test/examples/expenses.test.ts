import { randomUUID } from 'node:crypto';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import createBot from '../../examples/expenses/bot.js';
import { paymentWebhook } from '../../examples/expenses/payments.js';
import { served } from '../src/chat-page/support.js';
import { Connector } from '../support/connector.js';
import { post } from '../support/rig.js';

afterEach(() => void vi.unstubAllEnvs());

async function office() {
  vi.stubEnv('PAYMENT_SECRET', 'right');
  const connector = await Connector.start();
  onTestFinished(() => connector.close());
  const { bot, server, origin } = await served(createBot, { routes: { 'POST /payments': paymentWebhook } });
  const send = async (user, fields) => {
    await post(server.url, {
      type: 'message',
      id: randomUUID(),
      channelId: 'msteams',
      serviceUrl: connector.url,
      conversation: { id: user, conversationType: 'personal', tenantId: 't' },
      from: { id: user, name: user },
      recipient: { id: 'bot' },
      ...fields,
    });
    await bot.dispatcher!.settled();
  };
  await send('employee', { text: 'I paid 42.50 for a taxi yesterday' });
  await send('employee', { text: 'yes' });
  const [claim] = /E-\w{8}/.exec(connector.texts('employee').join())!;
  return {
    claim,
    approve: () => {
      const { id, activity } = connector.calls('manager').findLast(({ activity }) => activity.attachments)!;
      return send('manager', { value: activity.attachments![0]!.content.actions[0].data, replyToId: id });
    },
    notify: async (body, authorization = 'Bearer right') => {
      const text = typeof body === 'string' ? body : JSON.stringify(body);
      const response = await fetch(`${origin}/payments`, {
        method: 'POST',
        headers: { authorization },
        body: text,
      });
      await bot.dispatcher!.settled();
      return { status: response.status, text: await response.text() };
    },
    status: () => connector.updates('employee').findLast(({ activity }) => activity.text)?.activity.text,
    payments: () =>
      connector
        .texts('employee')
        .filter(Boolean)
        .filter((text) => text.includes('has been paid')),
  };
}

describe('the expenses example over HTTP', { timeout: 60_000 }, () => {
  it('tells of a payment once, however often the bank reports it', async () => {
    const { claim, approve, notify, status, payments } = await office();
    await approve();
    expect(status()).toMatch(/waiting for payment\.$/);
    for (let time = 0; time < 2; time++)
      expect((await notify({ claim, reference: '*TR*' })).status).toBe(202);
    expect(payments()).toEqual([`${claim} has been paid. The bank's reference is \\*TR\\*.`]);
    expect(status()).toMatch(/Paid\.$/);
  });

  it('keeps a payment that is reported before the approval', async () => {
    const { claim, approve, notify, payments } = await office();
    await notify({ claim, reference: 'TR' });
    expect(payments()).toEqual([]);
    await approve();
    expect(payments()).toHaveLength(1);
  });

  it('refuses a bad notice with its cause, and any without the secret', async () => {
    const { claim, approve, notify, payments } = await office();
    await approve();
    for (const [body, cause] of [
      [{ claim, reference: 7 }, 'reference'],
      [{ claim }, 'reference'],
      [{ reference: 'TR' }, 'needs a key'],
      [null, 'needs a key'],
      ['{"claim"', 'not valid JSON'],
    ] as const)
      expect(await notify(body)).toEqual({ status: 400, text: expect.stringContaining(cause) });

    const good = { claim, reference: 'TR' };
    for (const header of ['', 'right', 'Bearer wrong']) expect((await notify(good, header)).status).toBe(401);
    vi.stubEnv('PAYMENT_SECRET', undefined);
    for (const header of ['Bearer ', 'Bearer undefined'])
      expect((await notify(good, header)).status).toBe(401);
    expect(payments()).toEqual([]);
  });
});
