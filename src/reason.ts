/** Why something failed, on one line. Only the message: the errors of HTTP clients also carry the request's secrets. */
export function reasonOf(error: unknown): string {
  // A host name with several addresses fails with one error each, and no message of its own.
  if (error instanceof AggregateError && !error.message) return error.errors.map(reasonOf).join('; ');
  return (error instanceof Error ? error.message : String(error)).replace(/\s+/g, ' ').trim();
}
