import {
  escapeText,
  IntentDialog,
  prompt,
  type DialogContext,
  type IntentHandlers,
  type Recognizer,
} from 'turnwise';
import { AddTodo } from './add-todo.js';
import { detailsIn } from './details.js';
import { EditTodo } from './edit-todo.js';
import { FindTodos, pickTodo } from './find-todos.js';
import { dayOf, showTodos, todos, type TodoIntent } from './todos.js';

export const help =
  'Try "add buy oat milk to my list", "remind me to stretch in ten minutes" or "show my list". ' +
  'I can also find, complete, edit and delete to-dos.';

export async function listTodos(ctx: DialogContext): Promise<void> {
  const list = await ctx.read('todos', todos);
  ctx.send(list.length === 0 ? 'Your list is empty.' : `Your list:\n\n${showTodos(list)}`);
}

export class Root extends IntentDialog<void, TodoIntent> {
  intents: IntentHandlers<void, TodoIntent> = {
    AddTodo: async (ctx, result, message) => {
      const todo = await ctx.call('add', new AddTodo(detailsIn(result, message)));
      ctx.send(`Added "${escapeText(todo.title)}", due ${dayOf(todo)}.`);
    },
    ListTodos: listTodos,
    FindTodo: async (ctx) => {
      const found = await ctx.forward('find', new FindTodos(this.recognizer));
      ctx.send(found.length === 0 ? 'I found no such to-do.' : `I found:\n\n${showTodos(found)}`);
    },
    CompleteTodo: async (ctx) => {
      const todo = await pickTodo(ctx, this.recognizer);
      if (!todo) return;
      await ctx.update('complete', todos, (list) =>
        list.map((other) => (other.id === todo.id ? { ...other, done: true } : other)),
      );
      ctx.send(`Marked "${escapeText(todo.title)}" as done.`);
    },
    DeleteTodo: async (ctx) => {
      const todo = await pickTodo(ctx, this.recognizer);
      if (!todo) return;
      const title = escapeText(todo.title);
      const sure = await ctx.call('sure', prompt.confirm(`Delete "${title}"?`));
      if (sure) await ctx.update('delete', todos, (list) => list.filter(({ id }) => id !== todo.id));
      ctx.send(sure ? `Deleted "${title}".` : `Okay, I kept "${title}".`);
    },
    EditTodo: async (ctx) => {
      const todo = await pickTodo(ctx, this.recognizer);
      if (!todo) return;
      const edited = await ctx.call('edit', new EditTodo(todo));
      ctx.send(`Saved "${escapeText(edited.title)}", due ${dayOf(edited)}.`);
    },
    Greet: (ctx) => ctx.send(`Hello! ${help}`),
    Thanks: (ctx) => ctx.send('You are welcome.'),
    Help: (ctx) => ctx.send(`I keep your to-do list. ${help}`),
    None: (ctx, _, { value }) =>
      ctx.send(value === undefined ? `Sorry, I did not get that. ${help}` : ctx.language.notices.cardClosed),
  };

  constructor(readonly recognizer: Recognizer<TodoIntent>) {
    super();
  }
}
