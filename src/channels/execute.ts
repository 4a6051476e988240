import { z } from 'zod';
import type { IncomingActivity } from './activity.js';

const executeSchema = z.object({
  action: z.object({ data: z.unknown().optional(), verb: z.string().nullish() }).optional().catch(undefined),
  trigger: z.unknown().optional(),
});
const stampedRefresh = z.object({ turnwise: z.object({ refresh: z.literal(true) }) });

interface Execute {
  data: unknown;
  verb?: string;
  /** The card asks to be brought up to date. Nobody has chosen anything. */
  isRefresh: boolean;
}

/** Reads the invoke that an `Action.Execute` sends; none for any other activity. */
export function executeIn({ type, name, value }: IncomingActivity): Execute | undefined {
  if (type !== 'invoke' || name !== 'adaptiveCard/action') return undefined;
  const { action, trigger } = executeSchema.safeParse(value).data ?? {};
  const isRefresh = trigger === 'automatic' || stampedRefresh.safeParse(action?.data).success;
  return { data: action?.data ?? {}, verb: action?.verb ?? undefined, isRefresh };
}
