import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { dataPath } from '../../support/data.js';

export const reply =
  (body, status = 200, headers = {}) =>
  (response) =>
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(typeof body === 'string' ? body : JSON.stringify(body));

export const hang = () => undefined;

/** A server that gives these answers in turn, and the last one from then on. */
export async function loopback(...answers) {
  const requests = [];
  const server = createServer((request, response) => {
    text(request).then(
      (body) => {
        const url = new URL(request.url, 'http://localhost');
        const query = Object.fromEntries(url.searchParams);
        const at = performance.now();
        const seen = { path: url.pathname, query, headers: request.headers, body: JSON.parse(body), at };
        response.on('close', () => Object.assign(seen, { closed: true }));
        answers[Math.min(requests.push(seen), answers.length) - 1](response);
      },
      () => response.destroy(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(close);
  return { endpoint: `http://127.0.0.1:${server.address().port}`, requests, close };
}

/** The body that the real service sent. */
export function recorded(name) {
  const file = JSON.parse(readFileSync(dataPath('replies', `${name}.json`), 'utf8').trim());
  const body = file.v2 ?? file.v3?.response ?? file.Entries[0].ResponseBody;
  return Array.isArray(body) ? JSON.parse(body.join('')) : body;
}
