import { Dialog, prompt, type DialogContext } from 'turnwise';
import { z } from 'zod';
import { setReminder } from './add-todo.js';
import { titleSchema, todos, type Todo } from './todos.js';

/** Shows a to-do as a card, and gives it as it was saved. */
export class EditTodo extends Dialog<Todo> {
  constructor(private readonly todo: Todo) {
    super();
  }

  async run(ctx: DialogContext): Promise<Todo> {
    const { id, title, due } = this.todo;
    const card = {
      type: 'AdaptiveCard',
      version: '1.5',
      body: [
        { type: 'Input.Text', id: 'title', label: 'Title', value: title },
        { type: 'Input.Date', id: 'due', label: 'Due', value: due },
      ],
      actions: [{ type: 'Action.Submit', title: 'Save' }],
    };
    const changes = await ctx.call(
      'card',
      prompt.card(card, z.object({ title: titleSchema, due: z.iso.date() })),
    );
    await ctx.update('save', todos, (list) =>
      list.map((todo) => (todo.id === id ? { ...todo, ...changes } : todo)),
    );
    const edited = { ...this.todo, ...changes };
    if (edited.due !== due) await setReminder(ctx, edited);
    return edited;
  }
}
