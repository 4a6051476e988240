import { postForStream, serviceError } from './post.js';
import type { Service } from './service.js';

/** Posts, and yields the data of each server-sent event. The connection is closed when the caller stops reading. */
export async function* serverEvents(
  service: Service,
  request: { body: unknown; signal?: AbortSignal },
): AsyncGenerator<string> {
  const reading = new AbortController();
  const signal = request.signal ? AbortSignal.any([request.signal, reading.signal]) : reading.signal;
  const body = await postForStream(service, { ...request, signal });
  let unfinished = '';
  try {
    for await (const received of body.setEncoding('utf8') as AsyncIterable<string>) {
      const lines = (unfinished + received).split(/[\r\n]/);
      unfinished = lines.pop() ?? '';
      yield* dataIn(lines);
    }
    yield* dataIn([unfinished]);
  } catch (error) {
    signal.throwIfAborted();
    // An axios error holds the request's headers, so it must not become the cause.
    throw serviceError(
      service,
      'failed',
      'the answer broke off',
      error instanceof Error ? error.message : '',
    );
  } finally {
    reading.abort();
  }
}

/** Chat servers write each event's data on one line. */
const dataIn = (lines: string[]): string[] =>
  lines.flatMap((line) => (line.startsWith('data:') && line.slice('data:'.length).trim()) || []);
