import { SpanStatusCode, trace, type Attributes, type Span } from '@opentelemetry/api';
import { MisuseError } from '../../dialogs/errors.js';

export function markFailed(span: Span, error: unknown): void {
  span.setStatus({ code: SpanStatusCode.ERROR });
  // Only our own messages are known to hold none of a user's text.
  if (error instanceof MisuseError) span.recordException(error);
  span.setAttribute('error.type', error instanceof Error ? error.name : typeof error);
}

/** Does nothing but the work until the app registers an OpenTelemetry SDK. */
export function inSpan<Result>(
  name: string,
  attributes: Attributes,
  work: (span: Span) => Promise<Result>,
): Promise<Result> {
  return trace.getTracer('turnwise').startActiveSpan(`turnwise.${name}`, { attributes }, async (span) => {
    try {
      return await work(span);
    } catch (error) {
      markFailed(span, error);
      throw error;
    } finally {
      span.end();
    }
  });
}
