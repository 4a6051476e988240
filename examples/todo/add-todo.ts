import { Dialog, dialogFrom, parseDateTime, prompt, type DialogContext } from 'turnwise';
import { timeIn, type Details } from './details.js';
import { remind, titleSchema, todos, type Todo } from './todos.js';

/** Schedules a to-do's reminder: at the time given, or else at nine on its day if that is still to come. */
export async function setReminder(ctx: DialogContext, { id, due }: Todo, remindAt?: Date): Promise<void> {
  const now = await ctx.step('now', ({ now }) => now, { readOnly: true });
  const at = remindAt ?? parseDateTime(`${due} 09:00`, { now, timeZone: ctx.timeZone });
  if (at && (remindAt ?? at > now)) await ctx.schedule('reminder', remind, { id, due }, { at });
}

/** Asks for whatever the sentence left out, and gives the saved to-do. */
export class AddTodo extends Dialog<Todo> {
  constructor(private readonly known: Details) {
    super();
  }

  async run(ctx: DialogContext): Promise<Todo> {
    const title =
      titleSchema.safeParse(this.known.title).data ??
      (await ctx.call('title', prompt.text('What should I add?', { validate: titleSchema })));
    let { due, remindAt } = this.known;
    if (!due) {
      due = await ctx.call('due', prompt.date('When is it due?'));
      // The answer may have named a time of day too.
      const answer = await ctx.forward(
        'answer',
        dialogFrom((ctx) => ctx.receive('message')),
      );
      remindAt = timeIn(answer.text, answer).remindAt;
    }

    const id = await ctx.step('id', ({ key }) => key, { readOnly: true });
    const todo = { id, title, due, done: false };
    await ctx.update('save', todos, (list) => [...list, todo]);
    await setReminder(ctx, todo, remindAt);
    return todo;
  }
}
