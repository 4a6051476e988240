import { findEntity, prompt, type DialogContext, type Message, type Recognition } from 'turnwise';
import { dueAt } from './list-todos.js';
import { recall } from './recent.js';
import { read, whensIn } from './sentences.js';
import { askingTitle, visibleTodos, whenDue, type Todo } from './todos.js';

const MAX_CHOICES = 20;
const SMALL_WORDS =
  /^(an?|the|my|our|to|for|of|on|and|ones?|it|that|this|them|about|with|up|out|off|i|s|all|both|(every)?things?|stuff|tasks?|items?)$/;
/** An order with any other word may be about something else than the last to-do. */
const ORDER_WORDS =
  /^(mark|tick|check|cross|off|done|finished|completed?|push|bump|shift|back|postpone|delay|snooze|reschedule|rename|call|title|name|earlier|forward|minutes?|hours?|days?|weeks?|months?)$/;

/** With `sure`, no word speaks of something else. With `each`, all are meant, and not one of them. */
type Found = { found: Todo[]; sure: boolean; each?: boolean };

const wordsOf = (text: string): string[] =>
  (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [])
    .filter((word) => !SMALL_WORDS.test(word))
    .map((word) => word.replace(/(?<=...)(ing|ed|e?s|e)$/, '').replace(/(.)\1$/, '$1'));

/** The to-dos whose titles fit the words best. */
export function matching(list: Todo[], query: string): Found {
  const wanted = wordsOf(query);
  const fits = list.map((todo) => {
    const [verb = '', ...object] = wordsOf(todo.title);
    const shared = [verb, ...object].filter((word) => wanted.includes(word));
    // A verb changes its form and keeps its first letter: "bought the milk" is "buy milk".
    const stray = wanted.filter((word, at) => !shared.includes(word) && !(at === 0 && word[0] === verb[0]));
    // Sharing only a verb is no likeness: "feed the parrot" is not "feed the cat".
    const whole = shared.length === object.length + 1;
    const alike = stray.length === 0 || shared.some((word) => word !== verb) || object.length === 0;
    const exact = todo.title.toLowerCase() === query.toLowerCase();
    return { todo, score: exact ? Infinity : alike ? shared.length : 0, sure: whole || stray.length === 0 };
  });
  const top = Math.max(1, ...fits.map(({ score }) => score));
  const best = fits.filter(({ score }) => score === top);
  return { found: best.map(({ todo }) => todo), sure: best.every(({ sure }) => sure) };
}

/** The to-dos that a message speaks of: by title, by their place in the last list, by their day, or as "it". */
async function namedIn(ctx: DialogContext, result: Recognition, message: Message): Promise<Found> {
  const list = await visibleTodos(ctx);
  const { listed = [], last = [] } = await recall(ctx);
  const withIds = (ids: unknown[]): Todo[] => list.filter(({ id }) => ids.includes(id));
  const title = findEntity(result, 'title', { minScore: 0.2 })?.text ?? '';
  const byTitle = matching(list, title);
  // "The milk and the rent".
  const parts = title.split(/,|\band\b/).map((part) => matching(list, part));
  const ids = parts.map(({ found: [todo, rival] }) => !rival && todo?.id);
  if (!byTitle.sure && ids.every(Boolean))
    return { found: withIds(ids), sure: parts.every(({ sure }) => sure), each: true };
  if (byTitle.found.length > 0) return byTitle;

  const said = message.text.slice(0, findEntity(result, 'newTitle')?.start);
  const sentence = read(message, said);
  const keywords = sentence.clauses.flatMap((clause) => clause.keywords);
  const about = keywords.filter((word) => !ORDER_WORDS.test(word)).join(' ');
  const subject = wordsOf(about);
  const bySubject = matching(list, about);
  if (bySubject.found.length > 0 && bySubject.sure) return bySubject;
  const anywhere = matching(list, said);
  if (anywhere.found.length > 0 || wordsOf(title).some((word) => subject.includes(word))) return anywhere;

  const numbers = sentence.values.filter((one) => one.kind !== 'when');
  const places = numbers.filter(({ end }) => !/^ ?(min|hour|day|week|month)/.test(said.slice(end)));
  const placed = withIds(places.map(({ value }) => listed.at(value > 0 ? value - 1 : value)));
  // "The last two" and "2 to 4" may mean others than they name.
  const exact = !places[1] || places.every(({ kind, inexact }) => kind === places[0]?.kind && !inexact);
  if (placed.length > 0) return { found: placed, sure: exact && !places[0]?.refused, each: true };

  // "Move friday's to monday" picks by its first day, and "move to monday" by none.
  const [day, target] = whensIn(sentence);
  const [it, them] = [/\b(it|that|this one)\b/i.test(said), /\b(both|them|those|these)\b/i.test(said)];
  const all = /\b(all|everything)\b/i.test(said) && !it;
  if (day && !it && !them && (target ?? (all || result.intent !== 'MoveTodo')))
    return { found: list.filter(dueAt(day)), sure: target !== undefined, each: true };
  if (them && last.length > 1) return { found: withIds(last), sure: last.length === 2, each: true };
  if (them || all) return { found: list.filter(({ done }) => !done), sure: false, each: true };
  const general = places.length > 0 || (!it && /\b(an? (task|to-?do|item)|some\w*)\b/i.test(said));
  if (last.length === 1 && !general) return { found: withIds(last), sure: subject.length === 0 };
  if (list.length === 0 || (day && !it)) return byTitle;
  return matching(list, await ctx.call('query', prompt.text('Which to-do do you mean?', askingTitle)));
}

export async function findTodos(ctx: DialogContext, result: Recognition, message: Message): Promise<Found> {
  const named = await namedIn(ctx, result, message);
  if (!/\b(all|everything)\b.*\b(but|except|apart from|other than)\b/i.test(message.text)) return named;
  const others = (await visibleTodos(ctx)).filter(({ id }) => !named.found.some((todo) => todo.id === id));
  return { found: others, sure: false, each: true };
}

/** Open to-dos come before finished ones. Where the words leave a choice, it asks. */
export async function narrowed(ctx: DialogContext, { found, sure, each }: Found): Promise<Found> {
  const open = found.filter(({ done }) => !done);
  const likely = (open.length > 0 ? open : found).slice(0, MAX_CHOICES);
  const label = (todo: Todo): string =>
    likely.some((other) => other !== todo && other.title === todo.title)
      ? `${todo.title}, ${whenDue(todo)}`
      : todo.title;
  // Twins cannot be told apart, so either will do.
  const labels = [...new Set(likely.map(label))];
  if (each || labels.length < 2) return { found: each ? found : likely.slice(0, 1), sure };
  const chosen = await ctx.call('which', prompt.choice('Which one?', labels));
  return { found: likely.filter((todo) => label(todo) === chosen).slice(0, 1), sure: true };
}
