import {
  IntentDialog,
  prompt,
  type DialogContext,
  type IntentHandler,
  type IntentHandlers,
  type Recognizer,
} from 'turnwise';
import { detailsIn } from './details.js';
import { dayOf, todos, type Todo, type TodoIntent } from './todos.js';

const SMALL_WORDS = new Set(['a', 'an', 'the', 'my', 'to', 'for', 'of', 'and', 'one', 'about', 'with']);
const MAX_CHOICES = 20;

const wordsOf = (text: string): string[] =>
  (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).filter((word) => !SMALL_WORDS.has(word));

/** The to-dos that share the most words with the query, if that is more than half of its or of their own. */
function matching(list: Todo[], query: string): Todo[] {
  const wanted = wordsOf(query);
  const score = ({ title }: Todo): number => {
    const words = wordsOf(title);
    const shared = words.filter((word) =>
      wanted.some((other) => other === word || other === `${word}s` || `${other}s` === word),
    );
    return shared.length * 2 > Math.min(wanted.length, words.length)
      ? shared.length
      : Number(title === query);
  };
  const best = Math.max(1, ...list.map(score));
  return list.filter((todo) => score(todo) === best);
}

const search: IntentHandler<Todo[], TodoIntent> = async (ctx, result, message) => {
  const list = await ctx.read('todos', todos);
  const { title, due } = detailsIn(result, message);
  if (title !== undefined) return matching(list, title);
  if (due !== undefined) return list.filter((todo) => todo.due === due);
  const named = matching(list, message.text);
  if (named.length > 0 || list.length === 0) return named;
  return matching(list, await ctx.call('query', prompt.text('Which to-do do you mean?')));
};

/** Is forwarded a message, recognizes it itself, and gives the to-dos that it speaks of. */
export class FindTodos extends IntentDialog<Todo[], TodoIntent> {
  intents: IntentHandlers<Todo[], TodoIntent> = {
    CompleteTodo: async (...args) => (await search(...args)).filter(({ done }) => !done),
    None: search,
  };

  constructor(readonly recognizer: Recognizer<TodoIntent>) {
    super();
  }
}

/** The one to-do that the current message speaks of, after asking if it could be several. */
export async function pickTodo(
  ctx: DialogContext,
  recognizer: Recognizer<TodoIntent>,
): Promise<Todo | undefined> {
  const found = (await ctx.forward('find', new FindTodos(recognizer))).slice(0, MAX_CHOICES);
  if (found.length === 0) ctx.send('I found no such to-do.');
  if (found.length <= 1) return found[0];
  const label = (todo: Todo): string =>
    found.some((other) => other !== todo && other.title === todo.title)
      ? `${todo.title}, ${dayOf(todo)}`
      : todo.title;
  // Twins cannot be told apart, so either will do.
  const byLabel = new Map(found.map((todo) => [label(todo), todo]));
  return byLabel.size === 1
    ? found[0]
    : byLabel.get(await ctx.call('which', prompt.choice('Which one?', [...byLabel.keys()])));
}
