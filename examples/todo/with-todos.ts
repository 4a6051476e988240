import { findEntity, type DialogContext } from 'turnwise';
import { offerToAdd } from './add-todo.js';
import { agrees, isPlainOrder, isSure } from './doubts.js';
import type { Edit } from './edit-todo.js';
import { findTodos, narrowed } from './find-todos.js';
import { answered } from './list-todos.js';
import { namesLaterDay, type Said } from './said.js';
import { quoted } from './todos.js';

export type Order = (ctx: DialogContext, said: Said) => void | Promise<void>;

/** "Move the sofa on saturday" has the words of an order, but with no sofa on the list it may be a new to-do. */
export const notFound: Order = async (ctx, said) => {
  ctx.send(`I found no such to-do${ctx.inGroup ? ' among those that you added here' : ''}.`);
  if (namesLaterDay(said) && (!isSure(said) || !said.text.includes(' to '))) await offerToAdd(ctx, said);
};

/** Edits the to-dos that a message speaks of. An edit that asks nothing itself has a `verb`, to ask when in doubt. */
export function withTodos(edit: Edit, verb?: string): Order {
  return async (ctx, said) => {
    const { found, sure } = await narrowed(ctx, await findTodos(ctx, said));
    const [first, ...others] = found;
    if (!first) return notFound(ctx, said);
    const reports = said.intent === 'CompleteTodo';
    if (reports && (await answered(ctx, said))) return;
    // "Finish it by friday" is no report that it is finished.
    const early = reports && namesLaterDay(said);
    const title = findEntity(said, 'title');
    const titles = [...(title ? [title.text] : []), ...found.map((todo) => todo.title)];
    const plain = sure && !early && isSure(said) && (title?.score ?? 1) >= 0.6 && isPlainOrder(said, titles);
    const to = title ? ` to ${quoted({ title: title.text })}` : '';
    if (!verb || plain || (await agrees(ctx, `${verb} ${quoted(...found)}${to}`)))
      await edit(ctx, [first, ...others], said);
  };
}
