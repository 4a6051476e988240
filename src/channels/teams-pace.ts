import { z } from 'zod';

// Sends per window in one conversation. The margin covers requests that overtake each other on the way.
const MARGIN_MS = 50;
const LIMITS = [
  { sends: 7, ms: 1000 },
  { sends: 8, ms: 2000 },
  { sends: 60, ms: 30_000 },
];
const PER_HOUR = 1800;
const PER_TENANT_SECOND = 50;
const MINUTE = 60_000;

export const paceSchema = z.object({
  /** The times of the latest sends, oldest first. */
  recent: z.array(z.number()),
  /** The last hour's sends, as pairs of minute and count. */
  minutes: z.array(z.tuple([z.number(), z.number()])),
});
export type Pace = z.infer<typeof paceSchema>;

/** The earliest time at which Teams takes another send in this conversation. */
export function nextSendAt({ recent, minutes }: Pace): number {
  const times = LIMITS.map(({ sends, ms }) => (recent.at(-sends) ?? -Infinity) + ms + MARGIN_MS);
  const thisHour = minutes.reduce((sum, [, count]) => sum + count, 0);
  return Math.max(0, ...times, thisHour < PER_HOUR ? 0 : ((minutes[0]?.[0] ?? 0) + 61) * MINUTE);
}

export function afterSend({ recent, minutes }: Pace, now: number): Pace {
  const minute = Math.floor(now / MINUTE);
  const [lastMinute, count = 0] = minutes.at(-1) ?? [];
  return {
    recent: [...recent.filter((time) => time > now - 31_000).slice(-59), now],
    minutes: [
      ...minutes.filter(([earlier]) => earlier >= minute - 60 && earlier !== minute),
      [minute, lastMinute === minute ? count + 1 : 1],
    ],
  };
}

const SLOT_MS = (1000 + MARGIN_MS) / PER_TENANT_SECOND;
/** How far ahead a send that nobody waits for may take a slot, and so how long such sends can delay a reply. */
const UNAWAITED_AHEAD_MS = 250;

/** Spaces this process's sends to each tenant evenly, and serves first those that a person is waiting for. */
export class TenantPace {
  private readonly tenants = new Map<string, { free: number; lineEnd: number }>();

  /** Takes the tenant's next slot. If that is too far off, it gives a place in line instead, at which to ask again. */
  reserve(tenant: string, now: number, awaited: boolean): { taken: boolean; inMs: number } {
    const times = this.tenants.get(tenant) ?? { free: 0, lineEnd: 0 };
    this.tenants.set(tenant, times);
    const slot = Math.max(now, times.free);
    if (awaited || slot - now <= UNAWAITED_AHEAD_MS) {
      times.free = slot + SLOT_MS;
      return { taken: true, inMs: slot - now };
    }
    times.lineEnd = Math.max(times.lineEnd + SLOT_MS, slot - UNAWAITED_AHEAD_MS / 2);
    return { taken: false, inMs: times.lineEnd - now };
  }
}
