/** Node fires a longer timer at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** How long a `Retry-After` header asks to wait, in seconds or until a date. 0 if it is absent or unreadable. */
export function retryAfterMs(header: unknown, now: number): number {
  const text = typeof header === 'string' ? header.trim() : '';
  return Math.max(0, /^[\d.]+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - now) || 0;
}
