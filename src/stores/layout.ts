/**
 * The version of the tables and keys. The format of the records inside them is the pipeline's business.
 * Opening a store upgrades an older layout, and every call checks the version before it does anything else.
 */
export const LAYOUT = 2;

export function checkLayout(found: unknown): void {
  if (Number(found) === LAYOUT) return;
  const cure = Number(found) === 1 ? 'Open the store again to upgrade it.' : 'Upgrade turnwise.';
  throw new Error(
    `it has layout version ${String(found)}, and this version of turnwise works with ${LAYOUT}. ${cure}`,
  );
}
