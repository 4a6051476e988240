/** For a failure that another recognizer's answer covers up, or a service could be down for weeks unnoticed. */
export function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : String(error));
}
