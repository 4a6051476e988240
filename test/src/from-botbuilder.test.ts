import { inspect } from 'node:util';
import { LuisRecognizer } from 'botbuilder-ai';
import { Recognizer } from 'botbuilder-dialogs';
import { describe, expect, it } from 'vitest';
import { fromBotbuilder } from '../../src/from-botbuilder.js';
import { loopback, reply } from '../recognizers/remote/loopback.js';
import { at, define, fixed, prebuilt, start } from './cli/model-server/start.js';

const endpointKey = 'not-a-real-key';

describe.each(['v2', 'v3'])("botbuilder-ai's LuisRecognizer, %s", (apiVersion) => {
  const wrap = (endpoint, options) =>
    fromBotbuilder(
      new LuisRecognizer({ endpoint, applicationId: 'app', endpointKey }, { apiVersion }),
      options,
    );

  it('gives intents and entities', async () => {
    const text = 'Get 2 Big pies';
    const entities = [
      at(text, '2 Big', 'order', undefined, {
        children: [at(text, '2', 'number', 2), at(text, 'Big', 'size', 'L')],
      }),
    ];
    const { url } = await start(fixed({ entities }), [prebuilt('number'), define('list', 'size')]);
    expect(await wrap(url).recognize(text)).toEqual({
      text,
      intent: 'Order',
      score: 0.7,
      intents: [{ intent: 'Order', score: 0.7 }],
      entities,
    });
    expect((await wrap(url, { threshold: 0.8 }).recognize(text)).intent).toBe('None');
    expect((await wrap(url).recognize('')).intent).toBe('None');
  });

  it('fails without the key in the error', async () => {
    const { endpoint } = await loopback(reply({ error: { code: '401', message: 'Denied.' } }, 401));
    const error = await wrap(endpoint)
      .recognize('hi')
      .catch((thrown: unknown) => thrown);
    expect(error).toMatchObject({
      name: 'RecognizerError',
      code: apiVersion === 'v2' ? 'unauthorized' : 'failed',
    });
    expect(inspect(error, { depth: null, showHidden: true })).not.toContain(endpointKey);
  });
});

it("gives a botbuilder-dialogs Recognizer its dialog context and the message's locale", async () => {
  class Echo extends Recognizer {
    async recognize(dialogContext, activity) {
      dialogContext.state.setValue('turn.seen', activity.locale);
      return {
        text: activity.text,
        intents: { [dialogContext.state.getValue('turn.seen')]: { score: 1 } },
        entities: { word: 'THERE' },
      };
    }
  }
  expect(await fromBotbuilder(new Echo()).recognize('hi there', { locale: 'de' })).toMatchObject({
    intent: 'de',
    entities: [{ entity: 'word', text: 'there', start: 3, value: 'THERE' }],
  });
});

it('stops waiting at the timeout, or on abort', async () => {
  const silent = { recognize: () => new Promise(() => undefined) };
  await expect(fromBotbuilder(silent, { timeoutMs: 10 }).recognize('hi')).rejects.toMatchObject({
    code: 'timeout',
  });
  const controller = new AbortController();
  const asked = fromBotbuilder(silent).recognize('hi', { signal: controller.signal });
  controller.abort();
  await expect(asked).rejects.toBe(controller.signal.reason);
});

it('takes a result without entities, and refuses one without intents', async () => {
  const giving = (result) => fromBotbuilder({ recognize: async () => result }).recognize('hi');
  expect(await giving({ intents: {} })).toMatchObject({ intent: 'None', entities: [] });
  await expect(giving({})).rejects.toMatchObject({ code: 'bad-reply' });
});
