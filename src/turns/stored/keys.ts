import { hash } from 'node:crypto';

const MAX_BYTES = 512;

export const digest = (parts: unknown[]): string => hash('sha256', JSON.stringify(parts), 'base64url');

/** JSON keeps the parts apart and escapes what a database would choke on; only a long key loses its legibility. */
export function storeKey(...parts: string[]): string {
  const key = JSON.stringify(parts);
  return Buffer.byteLength(key) <= MAX_BYTES ? key : digest(parts);
}
