import { findEntity, prompt, type DialogContext, type Message, type Recognition } from 'turnwise';
import { z } from 'zod';
import { askDue } from './add-todo.js';
import { change } from './recent.js';
import { dueOf, read, unchanged, whensIn } from './sentences.js';
import { askingTitle, momentOf, quoted, scheduled, titleSchema, whenDue } from './todos.js';
import type { Due, Todo } from './todos.js';

const NO_DATE = /\b(no|remove|take|clear|drop)\b.* (date|deadline)/i;

type Some = [Todo, ...Todo[]];
export type Edit = (ctx: DialogContext, some: Some, result: Recognition, message: Message) => Promise<void>;

export const editByCard: Edit = async (ctx, [todo]) => {
  const card = {
    type: 'AdaptiveCard',
    version: '1.5',
    body: [
      { type: 'Input.Text', id: 'title', label: 'Title', value: todo.title },
      { type: 'Input.Date', id: 'due', label: 'Due', value: todo.due },
    ],
    actions: [{ type: 'Action.Submit', title: 'Save' }],
  };
  const schema = z.object({ title: titleSchema, due: z.iso.date().optional() });
  const { title, due } = await ctx.call('card', prompt.card(card, schema));
  const dated = due === todo.due ? todo : await scheduled(ctx, todo, { due, time: due && todo.time });
  await change(ctx, [todo], [{ ...dated, title }], `Saved ${quoted({ title })}, ${whenDue(dated)}.`);
};

export const move: Edit = async (ctx, some, _, message) => {
  const { text, timestamp: now } = message;
  const moved: Todo[] = [];
  let asked: Due | undefined = NO_DATE.test(text) ? {} : undefined;
  for (const todo of some) {
    const when = whensIn(read(message, text, momentOf(ctx, todo, now) ?? now)).at(-1);
    const said = dueOf(when, now);
    // A new time keeps the day, and a new day keeps the time.
    const timeOnly = said.time && !when?.date && todo.due ? { due: todo.due, time: said.time } : undefined;
    const to = timeOnly ?? (said.due ? said : (asked ??= await askDue(ctx, 'To which day?', when?.text)));
    moved.push(await scheduled(ctx, todo, { ...to, time: to.time ?? (to.due && todo.time) }));
  }
  const what = moved.map((todo) => `${quoted(todo)} is now ${todo.due ? whenDue(todo) : 'without a date'}.`);
  await change(ctx, some, moved, what.join('\n\n'));
};

export const rename: Edit = async (ctx, [todo], result, message) => {
  const said = findEntity(result, 'newTitle')?.text ?? '';
  // "Change it to the 21st" is worded like a new name.
  if (whensIn(read(message)).some(({ text }) => text === said)) return move(ctx, [todo], result, message);
  // "Change Rome to Milan" swaps a word of "fly to Rome".
  const old = findEntity(result, 'title')?.text ?? '';
  const swaps = old && !/ /.test(old + said) && !/rename/i.test(message.text) && todo.title.includes(old);
  const title =
    titleSchema.safeParse(said && swaps ? todo.title.replace(old, () => said) : said).data ??
    (await ctx.call('title', prompt.text('What should I call it?', askingTitle)));
  await change(ctx, [todo], [{ ...todo, title }], `Renamed ${quoted(todo)} to ${quoted({ title })}.`);
};

export const complete: Edit = async (ctx, some) => {
  if (some.every(({ done }) => done)) return ctx.send(`${quoted(...some)} is already done.`);
  const done = some.map((todo) => ({ ...todo, done: true }));
  await change(ctx, some, done, `Marked ${quoted(...some)} as done.`);
};

export const leaveOpen: Edit = async (ctx, [todo]) => {
  const reopen =
    todo.done && (await ctx.call('reopen', prompt.confirm(`${quoted(todo)} is marked as done. Reopen it?`)));
  if (reopen) await change(ctx, [todo], [{ ...todo, done: false }], `Reopened ${quoted(todo)}.`);
  else ctx.send(`Okay, ${quoted(todo)} stays ${todo.done ? 'done' : 'open'}.`);
};

export async function remove(ctx: DialogContext, some: Todo[], name = quoted(...some)): Promise<void> {
  if (await ctx.call('sure', prompt.confirm(`Delete ${name}?`)))
    await change(ctx, some, [], `Deleted ${name}.`);
  else ctx.send(`Okay, I kept ${name}.`);
}

/** For a remark on a to-do that is no clear order. */
export const askWhatFor: Edit = async (ctx, some, result, message) => {
  const choices = [
    { value: 'complete', label: 'Tick it off', synonyms: ['done', 'complete'] },
    { value: 'move', label: 'Move it', synonyms: ['reschedule'] },
    { value: 'remove', label: 'Delete it', synonyms: ['remove'] },
    { value: 'leave', label: 'Nothing', synonyms: ['no', 'leave it', 'keep it'] },
  ] as const;
  const wish = await ctx.call('wish', prompt.choice(`What shall I do with ${quoted(...some)}?`, choices));
  if (wish === 'leave') ctx.send(unchanged);
  else if (wish === 'remove') await change(ctx, some, [], `Deleted ${quoted(...some)}.`);
  else await { complete, move }[wish](ctx, some, result, message);
};
