/** Why something failed, on one line. */
export function reason(error: unknown): string {
  // A host name with several addresses fails with one error each, and no message of its own.
  if (error instanceof AggregateError && !error.message) return error.errors.map(reason).join('; ');
  return (error instanceof Error ? error.message : String(error)).replace(/\s+/g, ' ').trim();
}
