/** The version of the tables and keys. The format of the records inside them is the pipeline's business. */
export const LAYOUT = 1;

export function checkLayout(found: unknown): void {
  if (Number(found) === LAYOUT) return;
  throw new Error(
    `it has layout version ${String(found)}, and this version of turnwise knows only ${LAYOUT}. Upgrade turnwise.`,
  );
}
