import type { IncomingMessage } from 'node:http';
import type { Activity } from 'botbuilder';
import { HttpError } from './http-error.js';
import type { Settings } from './settings.js';

type Limits = Pick<Settings, 'maxBodyBytes' | 'bodyTimeoutMs'>;

const TIMES = [
  ['timestamp', 'rawTimestamp'],
  ['localTimestamp', 'rawLocalTimestamp'],
  ['expiration', 'rawExpiration'],
] as const;

const utf8 = new TextDecoder('utf-8', { fatal: true });

const tooLarge = (limit: number): HttpError => new HttpError(413, `The body is over ${limit} bytes.`);

/** Takes what a body parser left, or reads the body itself. */
export async function readJson(
  request: IncomingMessage & { body?: unknown },
  limits: Limits,
): Promise<unknown> {
  if (Number(request.headers['content-length']) > limits.maxBodyBytes) throw tooLarge(limits.maxBodyBytes);
  // Express 4 sets `body` to {} for a type that it does not parse, so only the stream can tell.
  const body = request.readableEnded ? request.body : await readBody(request, limits);
  return typeof body === 'string' || Buffer.isBuffer(body) ? parseJson(body, limits) : body;
}

/** The bot checks the activity's fields. */
export async function readActivity(request: IncomingMessage, limits: Limits): Promise<Activity> {
  const value = await readJson(request, limits);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new HttpError(400, 'The body must be a JSON object: an activity.');
  }

  const activity = value as Record<string, unknown>;
  if (typeof activity.type !== 'string' || activity.type === '') {
    throw new HttpError(400, 'The activity needs a type.');
  }
  // As botbuilder hands them to middleware: dates, beside the text that still has the user's offset.
  for (const [name, rawName] of TIMES) {
    const text = activity[name];
    if (typeof text !== 'string') continue;
    activity[rawName] = text;
    activity[name] = new Date(text);
  }
  return value as Activity;
}

function parseJson(body: string | Buffer, { maxBodyBytes }: Limits): unknown {
  if (Buffer.byteLength(body) > maxBodyBytes) throw tooLarge(maxBodyBytes);
  try {
    return JSON.parse(typeof body === 'string' ? body : utf8.decode(body));
  } catch {
    // The parser's own message quotes the body, and would carry a user's text into the log.
    throw new HttpError(400, 'The body is not valid JSON in UTF-8.');
  }
}

function readBody(request: IncomingMessage, { maxBodyBytes, bodyTimeoutMs }: Limits): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if ((request.headers['content-encoding'] ?? 'identity') !== 'identity') {
      throw new HttpError(415, 'The body must not be compressed.');
    }
    const chunks: Buffer[] = [];
    let size = 0;
    const collect = (chunk: Buffer): void => {
      size += chunk.length;
      if (size > maxBodyBytes) fail(tooLarge(maxBodyBytes));
      else chunks.push(chunk);
    };
    const fail = (error: HttpError): void => {
      clearTimeout(timer);
      request.off('data', collect);
      chunks.length = 0;
      reject(error);
    };
    const failIfCut = (): void => {
      if (!request.readableEnded) fail(new HttpError(400, 'The body was cut off.'));
    };
    const timer = setTimeout(() => {
      fail(new HttpError(408, `The body took over ${bodyTimeoutMs} ms to arrive.`));
    }, bodyTimeoutMs);

    request.on('data', collect).on('close', failIfCut);
    request.on('end', () => {
      clearTimeout(timer);
      resolve(Buffer.concat(chunks));
    });
    if (request.destroyed) failIfCut();
  });
}
