import { onTestFinished, vi } from 'vitest';
import { serveModel } from '../../../../src/cli/model-server/serve-model.js';

export const v2Path = '/luis/v2.0/apps/app';
export const v3Path = '/luis/prediction/v3.0/apps/app/slots/production/predict';

export const define = (kind, name, fields = {}) => ({
  kind,
  name,
  roles: [],
  children: [],
  features: [],
  ...fields,
});
export const prebuilt = (name) => define('prebuilt', name, { type: name });

export async function start(recognizer, definitions = [], options = {}) {
  const onError = vi.fn();
  const server = await serveModel(
    { recognizer, definitions },
    { host: '127.0.0.1', port: 0, onError, ...options },
  );
  onTestFinished(() => server.close());
  const call = async (path, body, init = {}) => {
    const post = { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) };
    const response = await fetch(server.url + path, { ...(body === undefined ? {} : post), ...init });
    return { status: response.status, body: await response.json() };
  };
  return { url: server.url, call, onError };
}

/** Recognizes every text as the same thing. */
export const fixed = (fields = {}) => ({
  recognize: vi.fn(async (text) => ({
    text,
    intent: 'Order',
    score: 0.7,
    intents: [
      { intent: 'Order', score: 0.7 },
      { intent: 'None', score: 0.1 },
    ],
    entities: [],
    ...fields,
  })),
});

export function at(text, words, entity, value = words, fields = {}) {
  const start = text.indexOf(words);
  return { entity, text: words, start, end: start + words.length, value, score: 1, ...fields };
}
