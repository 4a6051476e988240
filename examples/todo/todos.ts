import { escapeText, remembered, type DialogContext } from 'turnwise';
import { z } from 'zod';

export const titleSchema = z.string().trim().min(1).max(200, 'Please keep it under 200 characters.');
/** A title may sound like any order, so only a wish for the list interrupts a question for one. */
export const askingTitle = { validate: titleSchema, interruptedBy: ['ListTodos'] };

export const todoSchema = z.object({
  id: z.string(),
  title: titleSchema,
  due: z.iso.date().optional(),
  time: z.iso.time().optional(),
  done: z.boolean(),
  /** The group chat that it was added in. Any other to-do is private. */
  group: z.string().optional(),
  /** Names the reminder that counts, among those that its earlier dates have left behind. */
  reminder: z.string().optional(),
});
export type Todo = z.infer<typeof todoSchema>;
export type Due = Pick<Todo, 'due' | 'time'> & { at?: Date };

export const todos = remembered('todos', { scope: 'user', schema: z.array(todoSchema), initial: [] });

/** The to-dos that may be shown where the person is. */
export async function visibleTodos(ctx: DialogContext): Promise<Todo[]> {
  const list = await ctx.read('todos', todos);
  return list.filter(({ group }) => !ctx.inGroup || group === ctx.address.conversation);
}

const day = new Intl.DateTimeFormat('en-US', { dateStyle: 'full', timeZone: 'UTC' });
const clock = new Intl.DateTimeFormat('en-US', { timeStyle: 'short', timeZone: 'UTC' });

export function whenDue({ due, time }: Due): string {
  const at = time ? ` at ${clock.format(new Date(`1970-01-01T${time}Z`)).replace(/\s/, ' ')}` : '';
  return due ? `due ${day.format(new Date(due))}${at}` : 'with no date';
}

export const quoted = (...some: { title?: string }[]): string =>
  new Intl.ListFormat('en-US').format(some.map(({ title }) => (title ? `"${escapeText(title)}"` : 'that')));
