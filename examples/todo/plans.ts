import type { DialogContext, Message, Recognition, Recognizer, StepContext } from 'turnwise';
import { dueOf, read, whensIn } from './sentences.js';
import type { Due } from './todos.js';

/** What a sentence says about one to-do. */
export type Plan = Due & { title?: string; repeats?: boolean; period?: string; undated?: boolean };
type Part = { text: string };

/** The scores that a clause needs to start an order of its own, and that each part then needs. */
const [SURE_ORDER, SURE_PART] = [0.8, 0.6];
const ORDER = /^.*?\b(?:add|remind me\b.*?\bto) (?!(?:an? |new )*(?:task|to-?do|item|reminder|something))/i;
const UNDATED =
  /[\s,]+(?:with )?(?:no (?:due )?date|no deadline|no rush|whenever|someday)(?: really| is fine)?\W*$/i;
/** The words of an order before its title, and after it. */
const LEAD_IN =
  /^.*(?:\b(?:add|put|to|(?:me|note) that|me|2|about|for|called|task|to-?do|down|need|gotta|must|should|will|ll|(?:have|got) an?|forget|also)\b|^(?:oh|ok|hey|and|so)\b|[,:;"“]| - )[\s"“:-]*/is;
const CLOSING =
  /[\s,]*(?:[;!?"”]|\.(?:\s|$)|,\s*(?:no|it'?s|it is)\b|\b(?:(?:to|on|onto|in) (?:my|our|the)\b[\w -]*\b(?:list|to-?dos|tasks)|on there|please|pls|thanks|thx|btw|too|as well|for me|sometime)\b|$)/i;

function planOf(result: Recognition, message: Message): Plan {
  const text = result.text.replace(UNDATED, '');
  const untagged = ORDER.exec(text)?.[0].length ?? 0;
  const first = result.entities.find(({ entity, score }) => entity === 'title' && score >= 0.2);
  const tagged = first ?? { start: untagged, end: untagged };
  // The tagger may cut a long title short, so it grows up to the words of the order. "Not to call" keeps its "not".
  const leadIn = LEAD_IN.exec(text.slice(0, tagged.start))?.[0].replace(/\bnot to\s+$/i, '');
  let start = leadIn?.length ?? (result.intent === 'AddTodo' ? tagged.start : 0);
  let end = tagged.end && tagged.end + text.slice(tagged.end).search(CLOSING);
  let inner = '';
  const { values } = read(message, text);
  // A time is no part of the title, unless it is quoted or describes something: watch friday night lights.
  for (const when of /["“]/.test(text.charAt(start - 1)) ? [] : values) {
    if (when.kind !== 'when' || when.end <= start || when.start >= end) continue;
    const after = text.slice(when.end, end);
    if (when.start <= start) start = when.end;
    else if (/^\s*[,(]/.test(after) || !read(message, after).clauses[0]?.keywords.length) end = when.start;
    else if (/^ (about|at|for|to|with) /i.test(after)) inner = ` ${when.text}`;
  }
  const title = text.slice(start, end).replace(inner, '');
  const around = `${text.slice(0, start)} it${inner} ${text.slice(Math.max(start, end))}`;
  // "Remind me tomorrow to call at 5" has its day and its time apart.
  const whens = whensIn(read(message, around));
  const joined = whens.map((one) => one.text).join(' ');
  const when = whensIn({ values }).find((one) => one.text === joined) ?? whensIn(read(message, joined))[0];
  const plan = {
    title: title.replace(/^[\s,]+(to |that )?|( is| are|, it'?s)?[\s,(-]+$/g, '') || undefined,
    repeats: when?.repeats,
  };
  return { ...plan, ...dueOf(when, message.timestamp), period: when?.text, undated: text !== result.text };
}

/** One plan for each clause that has its own day: "call the vet tomorrow and pay the rent on friday" is two. */
export async function plansIn(ctx: DialogContext, message: Message, recognizer: Recognizer): Promise<Plan[]> {
  const { clauses } = read(message);
  const dated = clauses.filter((clause) => whensIn(clause).some(({ date, period }) => date ?? period));
  const parts = (dated.length > 1 ? dated : [undefined]).map((clause, index) => {
    const start = clauses.find((next) => next.start > (dated[index - 1]?.end ?? -1))?.start;
    const text = message.text.slice(index && start, clause === dated.at(-1) ? undefined : clause?.end);
    return { text: index === 0 ? text : `add ${text}` };
  });
  const plans = (await recognizeAll(ctx, recognizer, parts)).map((result) => planOf(result, message));
  // "On monday and thursday" is one title twice.
  return plans.map((plan) => ({ ...plan, title: plan.title ?? plans[0]?.title }));
}

function recognizeAll(ctx: DialogContext, model: Recognizer, parts: Part[]): Promise<Recognition[]> {
  const run = ({ signal }: StepContext): Promise<Recognition[]> =>
    Promise.all(parts.map(({ text }) => model.recognize(text, { signal })));
  return ctx.step('parts', run, { readOnly: true });
}

/** Cuts a message before each clause that is clearly an order of its own. Gives none if a part is then no order. */
export async function ordersIn(
  ctx: DialogContext,
  message: Message,
  whole: Recognition,
  recognizer: Recognizer,
  intents: string[],
): Promise<Recognition[]> {
  const { clauses } = read(message);
  if (clauses.length < 2 || /["“]|\b(all|everything) but\b/i.test(message.text)) return [];
  const own = await recognizeAll(ctx, recognizer, clauses);
  const firsts = clauses.filter(({ start, text, keywords, values }, index) => {
    const { intent = '', score = 0, entities = [] } = own[index] ?? {};
    // "I paid the rent, tick it off" says one thing twice.
    if (intent === own[index - 1]?.intent && entities.length + values.length === 0) return false;
    const apart = start > (clauses[index - 1]?.end ?? 0) + 1 && text.includes(' ') && keywords.length > 0;
    const follows = clauses.slice(0, index).some((one) => one.keywords.length + one.values.length > 0);
    // "Mark the milk and the rent as done" is one order.
    const inTitle = whole.entities.some(
      (one) => one.entity === 'title' && one.start < start && start < one.end,
    );
    return index === 0 || (apart && follows && !inTitle && intents.includes(intent) && score >= SURE_ORDER);
  });
  const texts = firsts.map(({ start }, index) => {
    const last = clauses.findLast(({ end }) => end <= (firsts[index + 1]?.start ?? Infinity));
    return { text: message.text.slice(start, last?.end) };
  });
  const parts = texts.length > 1 ? await recognizeAll(ctx, recognizer, texts) : [];
  const isOrder = ({ intent, score, text }: Recognition): boolean =>
    intents.includes(intent) && score >= SURE_PART && text.includes(' ');
  return parts.every(isOrder) ? parts : [];
}
