import type { IncomingMessage } from 'node:http';
import { z } from 'zod';

/** The caller's mistake, answered with this status. */
export class RequestError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Request {
  /** The names are in lower case: LUIS took them in any. */
  query: Map<string, string>;
  /** Absent for GET. */
  body?: string;
}

const maxBodyBytes = 256 * 1024;

export function readTarget({ url = '' }: IncomingMessage): { path: string; query: Map<string, string> } {
  const [path = '', ...search] = url.split('?');
  const query = [...new URLSearchParams(search.join('?'))];
  return {
    // Clients add their route to an endpoint that may end in a slash.
    path: path.replace(/\/+/g, '/').replace(/\/$/, ''),
    query: new Map(query.map(([name, value]) => [name.toLowerCase(), value])),
  };
}

export function readBody(request: IncomingMessage): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    // What comes after the limit is read and dropped, so that the caller gets to see the 413.
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= maxBodyBytes) chunks.push(chunk);
      else reject(new RequestError(413, `The body is over ${maxBodyBytes} bytes.`));
    });
    request.on('end', () => resolve(new TextDecoder().decode(Buffer.concat(chunks))));
    request.on('error', () => reject(new RequestError(400, 'The body was cut off.')));
  });
}

export const isOn = ({ query }: Request, name: string): boolean => query.get(name)?.toLowerCase() === 'true';

export function requireParameter({ query }: Request, name: string): string {
  const value = query.get(name);
  if (value === undefined) throw new RequestError(400, `The query parameter ${name} is missing.`);
  return value;
}

export function parseBody<Body>(schema: z.ZodType<Body>, body: string): Body {
  let json: unknown;
  try {
    json = JSON.parse(body);
  } catch {
    throw new RequestError(400, 'The body is not JSON.');
  }
  const { data, error } = schema.safeParse(json);
  if (!error) return data;
  const [problem] = error.issues.map(
    ({ path, message }) => `${z.core.toDotPath(['body', ...path])}: ${message}`,
  );
  throw new RequestError(400, problem ?? error.message);
}
