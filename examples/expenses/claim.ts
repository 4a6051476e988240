import { CancelledError, escapeText, NoAnswerError, TimeoutError, type DialogContext } from 'turnwise';
import { approve } from './approve.js';
import { describe, type Expense } from './expense.js';
import { paid } from './payments.js';

export interface Policy {
  /** In the order in which they are asked. On Teams, these are Entra ids. */
  approvers: string[];
  /** How long each has to decide. */
  patienceMs: number;
}

export async function claim(
  ctx: DialogContext,
  expense: Expense,
  claimant: string,
  policy: Policy,
): Promise<void> {
  // A real bot would file the claim with its accounting here, and look the approvers up in its directory.
  const { id, approvers } = await ctx.step('file', ({ key }) => ({
    id: `E-${key.slice(0, 8).toUpperCase()}`,
    approvers: policy.approvers.filter((user) => user !== ctx.address.user),
  }));
  const line = (news: string): string => `**${id}**: ${describe(expense)}. ${news}`;
  const status = await ctx.post('status', line('Waiting for approval.'));

  for (const user of approvers) {
    if (user !== approvers[0]) ctx.edit(status, line('Passed on to the next approver.'));
    const timeout = { afterMs: policy.patienceMs };
    const decision = await ctx
      .ask('approval', { user }, approve, { id, claimant, expense }, { timeout })
      .catch((error: unknown) => {
        if (error instanceof TimeoutError || error instanceof NoAnswerError) return undefined;
        if (error instanceof CancelledError) ctx.edit(status, line('Withdrawn.'));
        throw error;
      });
    if (!decision) continue;
    if (!decision.approved) {
      ctx.edit(status, line('Declined.'));
      return ctx.send(`${id} was declined: ${escapeText(decision.reason)}`);
    }
    ctx.edit(status, line('Approved, and waiting for payment.'));
    const { reference } = await ctx.waitFor('payment', paid, id);
    ctx.edit(status, line('Paid.'));
    return ctx.send(`${id} has been paid. The bank's reference is ${escapeText(reference)}.`);
  }
  ctx.edit(status, line('Not decided.'));
  ctx.send(`Nobody has decided on ${id}. Please take it to accounting.`);
}
