import { findEntity, IntentDialog } from 'turnwise';
import type { DialogContext, IntentHandler, IntentHandlers, Message, Recognizer } from 'turnwise';
import { AddTodos } from './add-todo.js';
import { askWhatFor, complete, editByCard, leaveOpen, move, remove, rename, type Edit } from './edit-todo.js';
import { findTodos, matching, narrowed } from './find-todos.js';
import { listDone, listOverdue, listTodos, show, type Filter } from './list-todos.js';
import { ordersIn, plansIn } from './plans.js';
import { undo } from './recent.js';
import { agrees, dayIn, isPlainOrder, read, today, unchanged } from './sentences.js';
import { quoted, visibleTodos } from './todos.js';

export const help =
  'Try "add buy oat milk to my list", "remind me to stretch in ten minutes" or "show my list". ' +
  'I can also find, complete, edit and delete to-dos.';

/** Below this score, an intent is not enough to change something unasked. */
const SURE = 0.7;

async function clear(ctx: DialogContext, fits: Filter, kind: string): Promise<void> {
  const some = (await visibleTodos(ctx)).filter(fits);
  if (some.length === 0) ctx.send(`You have no ${kind}s.`);
  else await remove(ctx, some, `${some.length} ${kind}${some.length === 1 ? '' : 's'}`);
}

/** A message that only asks about a listed to-do is answered with it, whatever order it sounds like. */
async function answered(ctx: DialogContext, message: Message): Promise<boolean> {
  if (!read(message).clauses.every(({ asks }) => asks)) return false;
  const { found } = matching(await visibleTodos(ctx), message.text);
  if (found.length > 0) await show(ctx, 'I found:', found);
  return found.length > 0;
}

export class Root extends IntentDialog {
  constructor(readonly recognizer: Recognizer) {
    super();
  }

  private readonly add: IntentHandler<void> = async (ctx, { intent, score }, message) => {
    if (await answered(ctx, message)) return;
    const plans = await plansIn(ctx, message, this.recognizer);
    const titles = plans.map(({ title }) => title);
    // Without a word for adding, a sentence that names a listed to-do may be a remark on that.
    const isNew = score >= SURE && matching(await visibleTodos(ctx), titles[0] ?? '').found.length === 0;
    const sure = (intent === 'AddTodo' || (intent === 'NoteTodo' && isNew)) && isPlainOrder(message, titles);
    if (sure || (await agrees(ctx, `add ${quoted(...plans)} to your list`)))
      await ctx.call('add', new AddTodos(plans, this.recognizer));
  };

  /** "Move the sofa on saturday" has the words of an order, but with no sofa on the list it may be a new to-do. */
  private readonly notFound: IntentHandler<void> = async (ctx, result, message) => {
    ctx.send(`I found no such to-do${ctx.inGroup ? ' among those that you added here' : ''}.`);
    if (dayIn(message) > today(message) && (result.score < SURE || !message.text.includes(' to ')))
      await this.add(ctx, result, { ...message, text: `add ${message.text}` });
  };

  /** Edits the to-dos that a message speaks of. An edit that asks nothing itself has a `verb`, to ask when in doubt. */
  private withTodos(edit: Edit, verb?: string): IntentHandler<void> {
    return async (ctx, result, message) => {
      const { found, sure } = await narrowed(ctx, await findTodos(ctx, result, message));
      const [first, ...others] = found;
      if (!first) return this.notFound(ctx, result, message);
      const newTitle = findEntity(result, 'newTitle')?.text;
      const titles = [newTitle, ...found.map(({ title }) => title)];
      if (edit === complete && (await answered(ctx, message))) return;
      // "Finish it by friday" is no report that it is finished.
      const early = edit === complete && dayIn(message) > today(message);
      const plain = sure && !early && result.score >= SURE && isPlainOrder(message, titles);
      const to = edit === rename && newTitle ? ` to ${quoted({ title: newTitle })}` : '';
      if (!verb || plain || (await agrees(ctx, `${verb} ${quoted(...found)}${to}`)))
        await edit(ctx, [first, ...others], result, message);
    };
  }

  /** What may also break into an open question. */
  readonly orders: Record<string, IntentHandler<void>> = {
    AddTodo: this.add,
    ListTodos: listTodos,
    ListOverdue: listOverdue,
    ListDone: listDone,
    FindTodo: async (ctx, result, message) => {
      const { found } = await findTodos(ctx, result, message);
      await (found.length > 0 ? show(ctx, 'I found:', found) : this.notFound(ctx, result, message));
    },
    CompleteTodo: this.withTodos(complete, 'tick off'),
    MoveTodo: this.withTodos(move, 'move'),
    RenameTodo: this.withTodos(rename, 'rename'),
    EditTodo: this.withTodos(editByCard),
    DeleteTodo: this.withTodos((ctx, some) => remove(ctx, some)),
    ClearDone: (ctx) => clear(ctx, ({ done }) => done, 'completed to-do'),
    ClearAll: (ctx) => clear(ctx, () => true, 'to-do'),
  };
  /** What may share a message with another order. */
  private readonly parts: Root['orders'] = { ...this.orders, NotDone: this.withTodos(leaveOpen) };

  /** "Move the vet to friday and mark the rent as done" is two orders. */
  private readonly obeyEach: IntentHandler<void> = async (ctx, whole, message) => {
    const parts = await ordersIn(ctx, message, whole, this.recognizer, Object.keys(this.parts));
    for (const result of parts.length > 0 ? parts : [whole])
      await (this.parts[result.intent] ?? this.add)(ctx, result, { ...message, text: result.text });
  };

  readonly intents: IntentHandlers<void, string> = {
    ...Object.fromEntries(Object.keys(this.parts).map((intent) => [intent, this.obeyEach])),
    NoteTodo: this.obeyEach,
    LeaveAlone: (ctx) => ctx.send(unchanged),
    Undo: async (ctx, _, message) => {
      if (isPlainOrder(message, []) || (await agrees(ctx, 'undo the last change'))) await undo(ctx);
    },
    Greet: (ctx) => ctx.send(`Hello! ${help}`),
    Thanks: (ctx) => ctx.send('You are welcome.'),
    Bye: (ctx) => ctx.send('Goodbye!'),
    Help: (ctx) => ctx.send(`I keep your to-do list. ${help}`),
    None: async (ctx, result, message) => {
      if (message.value !== undefined) return ctx.send(ctx.language.notices.cardClosed);
      if (await answered(ctx, message)) return;
      const states = read(message).clauses.some(({ asks, keywords }) => !asks && keywords.length > 0);
      const [named, rival] = states ? matching(await visibleTodos(ctx), message.text).found : [];
      if (named && !rival) return askWhatFor(ctx, [named], result, message);
      // Small talk is often about today.
      const isPlan = result.score < SURE ? dayIn(message) >= today(message) : dayIn(message) > today(message);
      if (states && isPlan) return this.add(ctx, result, message);
      ctx.send(`Sorry, I did not get that. ${help}`);
    },
  };
}
