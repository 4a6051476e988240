import { findEntities, type Entity } from 'turnwise';
import { dueOf, read, whensIn, type Said, type When } from './said.js';
import type { Due } from './todos.js';

/** What a message says about one new to-do. */
export type Plan = Due & { title?: string; when?: When; undated?: boolean };
/** The stretch of a message that is about one to-do, and the pieces of its title. */
type Part = { start: number; pieces: Entity[] };

const [LIKELY_TITLE, SURE_TITLE] = [0.4, 0.9];

/** A title starts another to-do if it is in another clause than the last one, and more than an "and" away. */
function partsOf(said: Said): Part[] {
  const parts: Part[] = [{ start: 0, pieces: [] }];
  for (const piece of findEntities(said, 'title')) {
    const since = parts.at(-1)?.pieces.at(-1)?.end ?? Infinity;
    const clause = said.clauses.findLast(({ start }) => since <= start && start <= piece.start);
    if (!clause || piece.start - since <= ' and '.length) parts.at(-1)?.pieces.push(piece);
    else if (piece.score >= LIKELY_TITLE) parts.push({ start: clause.start, pieces: [piece] });
  }
  return parts;
}

/** Where the model is unsure of a title, it ends with the last keyword before its day, the list or the next clause. */
function endOf(title: Entity, said: Said): number {
  if (title.score >= SURE_TITLE) return title.end;
  const stops = [...whensIn(said), ...findEntities(said, 'theList'), ...findEntities(said, 'noDate')];
  const starts = stops
    .filter(({ start, end }) => start > title.start && end >= title.end)
    .map((one) => one.start);
  const stop = Math.min(...starts, said.clauses.find(({ end }) => end >= title.end)?.end ?? title.end);
  const rest = said.text.slice(title.end, stop).toLowerCase();
  const word = read(said, rest).clauses[0]?.keywords.at(-1);
  return Math.min(stop, title.end + (word ? rest.lastIndexOf(word) + word.length : 0));
}

/** When a to-do is due, by the words `around` its title. */
function whensOf(said: Said, around: string): (When | undefined)[] {
  const sentence = read(said, around);
  const [first, ...later] = whensIn(sentence);
  // "On monday and thursday" is the same to-do twice.
  const again = later.filter(({ date, text }) => date && sentence.clauses.some((one) => one.text === text));
  if (first?.date && again.length > 0) return [first, ...again];
  // "Remind me tomorrow to call at 5" has its day and its time apart.
  if (first && later[0] && (!first.date || later[0].times[0]))
    return [whensIn(read(said, `${first.text} ${later[0].text}`))[0]];
  // The title may tell the time of day: "film night at 8".
  return [whensIn(said).find(({ text }) => text === first?.text) ?? first];
}

/** The model marks the titles, and the reader finds the days beside them. */
export function plansIn(said: Said): Plan[] {
  return partsOf(said).flatMap(({ start, pieces }, index, parts) => {
    const end = parts[index + 1]?.start ?? said.text.length;
    const [first, last] = [pieces[0], pieces.at(-1)];
    const [from, to] = first && last ? [first.start, endOf(last, said)] : [start, start];
    // A day may cut a title in two: "phone the bank tomorrow about the loan".
    const day = first && whensIn(read(said, said.text.slice(first.end, last?.start)))[0];
    const inner = day ? ` ${day.text}` : '';
    const title = said.text.slice(from, to).replace(inner, '').trim() || undefined;
    const undated = findEntities(said, 'noDate').some((words) => to <= words.start && words.start < end);
    const whens = whensOf(said, `${said.text.slice(start, from)} it${inner} ${said.text.slice(to, end)}`);
    return whens.map((when) => ({ ...dueOf(when, said.timestamp), title, when, undated }));
  });
}
