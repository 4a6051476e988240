import { escapeText, remembered, task } from 'turnwise';
import { z } from 'zod';

export type TodoIntent =
  | 'AddTodo'
  | 'ListTodos'
  | 'FindTodo'
  | 'CompleteTodo'
  | 'DeleteTodo'
  | 'EditTodo'
  | 'Greet'
  | 'Thanks'
  | 'Help';

export const titleSchema = z.string().trim().min(1).max(200, 'Please keep it under 200 characters.');
const todoSchema = z.object({ id: z.string(), title: titleSchema, due: z.iso.date(), done: z.boolean() });
export type Todo = z.infer<typeof todoSchema>;

export const todos = remembered('todos', { scope: 'user', schema: z.array(todoSchema), initial: [] });

const day = new Intl.DateTimeFormat('en-US', { dateStyle: 'full', timeZone: 'UTC' });
export const dayOf = ({ due }: Todo): string => day.format(new Date(due));

export const showTodos = (list: Todo[]): string =>
  list
    .toSorted((a, b) => Number(a.done) - Number(b.done) || a.due.localeCompare(b.due))
    .map((todo) => `- ${escapeText(todo.title)} (${todo.done ? 'done' : `due ${dayOf(todo)}`})`)
    .join('\n');

/** It looks the to-do up when it fires, so one that was finished, moved or deleted anywhere stays quiet. */
export const remind = task('remind', todoSchema.pick({ id: true, due: true }), async (ctx, { id, due }) => {
  const todo = (await ctx.read('todos', todos)).find((todo) => todo.id === id && todo.due === due);
  if (todo && !todo.done) ctx.send(`Reminder: ${escapeText(todo.title)}`);
});
