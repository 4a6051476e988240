import { escapeText, prompt, task, TimeoutError } from 'turnwise';
import { z } from 'zod';
import { describe, expenseSchema } from './expense.js';

const HOUR_MS = 3600_000;

const request = z.object({ id: z.string(), claimant: z.string(), expense: expenseSchema });

/** Runs in the approver's own chat. What it returns is the result of `ctx.ask`. */
export const approve = task('approve', request, async (ctx, { id, claimant, expense }) => {
  const question = `${escapeText(claimant)} claims ${describe(expense)} (${id}). Do you approve?`;
  if (await ctx.call('ok', prompt.confirm(question))) return { approved: true } as const;
  // A no must count even if they walk away now.
  const why = prompt.text(`Why do you decline ${id}?`, { timeoutMs: HOUR_MS });
  const reason = await ctx.call('reason', why).catch((error: unknown) => {
    if (error instanceof TimeoutError) return 'No reason was given.';
    throw error;
  });
  return { approved: false, reason } as const;
});
