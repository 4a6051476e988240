import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { HttpError } from '../host/http-error.js';

const TYPES = new Map([
  ['css', 'text/css'],
  ['js', 'text/javascript'],
  ['svg', 'image/svg+xml'],
]);

/** The files are in `dist/` whether this runs from there or from source. */
async function read(name: string): Promise<Buffer | undefined> {
  try {
    return await readFile(createRequire(import.meta.url).resolve(`#dist/src/chat-page/browser/${name}`));
  } catch (error) {
    if (['MODULE_NOT_FOUND', 'ENOENT'].includes((error as NodeJS.ErrnoException).code ?? ''))
      return undefined;
    throw error;
  }
}

export async function sendPage(response: ServerResponse): Promise<void> {
  const html = await read('index.html');
  if (!html) throw new HttpError(404, 'The chat page has not been built. Run "npm run build".');
  // Web Chat writes its own style sheets.
  const nonce = randomBytes(16).toString('base64');
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  response.writeHead(200, {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': policy.join('; '),
  });
  response.end(html.toString().replace('{nonce}', nonce));
}

export async function sendFile(name: string, response: ServerResponse): Promise<void> {
  const type = TYPES.get(/^[a-z-]+\.([a-z]+)$/.exec(name)?.[1] ?? '');
  const content = type && (await read(name));
  if (!content) throw new HttpError(404, 'The chat page has no such file.');
  response.writeHead(200, { 'content-type': `${type}; charset=utf-8` });
  response.end(content);
}
