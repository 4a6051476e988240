import { plays, textAt, type Clause, type Reading, type Span } from '../../../recognizers/reader/reading.js';
import { rolesAt } from '../../../recognizers/reader/roles.js';
import { longest, phrase } from '../../../recognizers/reader/text/phrases.js';
import { isPause } from '../../../recognizers/reader/text/tokens.js';
import { judgeConfirm } from '../../prompts/answers/confirm.js';
import { skipAll } from '../../prompts/answers/skip.js';
import { changeOf, clearing, editOf, type Change } from './edits.js';
import type { Named, NameReader } from './names.js';
import type { Scene } from './scene.js';

/** A clause that opens with a field's name, in the form "no, | change | the | seats | to | 3 | please". */
export interface Wish extends Span {
  named: Named;
  clause: Clause;
  verb?: 'change' | 'clear';
  /** Where the value starts, if a "to", an "is" or a colon leads to one. */
  value?: number;
}

const MAX_OPENING_PHRASES = 12;

/** The place after each of the phrases that may open a wish. A label such as "Make" or "To" may stand at any of them. */
function places(
  { start, end }: Clause,
  { tokens, context }: Reading,
  { wording }: Scene,
): { at: number; verb?: Wish['verb'] }[] {
  const { leads, change, clear, articles, it, links } = wording;
  const found: { at: number; verb?: Wish['verb'] }[] = [{ at: start }];
  for (
    let last = found[0];
    last && last.at < end && found.length <= MAX_OPENING_PHRASES;
    last = found.at(-1)
  ) {
    const { at } = last;
    const known = rolesAt(tokens, at, context.wording);
    const small = known?.value.some((role) =>
      ['fillers', 'and', 'joints', 'contrasts', 'corrections'].includes(role),
    );
    const own = longest(
      ...[leads, change, clear, articles, it, links].map((list) => phrase(list, tokens, at)),
    );
    const next = own?.end ?? (small ? known?.end : isPause(tokens[at]) ? at + 1 : undefined);
    if (next === undefined) break;
    found.push({
      at: next,
      verb: phrase(clear, tokens, at) ? 'clear' : phrase(change, tokens, at) ? 'change' : last.verb,
    });
  }
  return found;
}

/** Whether the clause asks for a change, of whatever. "Don't change anything" does not. */
export const opensWithChange = (clause: Clause, reading: Reading, scene: Scene): boolean =>
  !clause.asks && places(clause, reading, scene).some(({ verb }) => verb === 'change');

export function wishIn(clause: Clause, reading: Reading, nameAt: NameReader, scene: Scene): Wish | undefined {
  const { tokens } = reading;
  const { change, clear, links, from, closings, thanks } = scene.wording;
  for (const { at, verb } of clause.asks ? [] : places(clause, reading, scene)) {
    const named = nameAt(at);
    if (!named) continue;
    const wish = { named, clause, verb, start: clause.start, end: clause.end };
    // "From aisle to window".
    const old = phrase(from, tokens, named.end)?.end;
    const link =
      old === undefined
        ? named.end
        : tokens.findIndex((_, index) => index > old && phrase(links, tokens, index));
    const value = /^[:=]$/.test(tokens[link]?.text ?? '') ? link + 1 : phrase(links, tokens, link)?.end;
    if (value !== undefined && value < tokens.length) return { ...wish, value };
    // Some languages put the verb last.
    if (skipAll(tokens, named.end, closings, thanks, change, clear) < clause.end) continue;
    const clears = tokens
      .slice(named.end, clause.end)
      .some((_, index) => phrase(clear, tokens, named.end + index));
    return clears ? { ...wish, verb: 'clear' } : wish;
  }
  return undefined;
}

/** The words of a value as they were typed, without quotes, the politeness at their end, or "instead of" the old one. */
function valueText(span: Span, reading: Reading, { wording, shown }: Scene): string {
  const { tokens } = reading;
  const olds = [...shown.values()].map((text) => text.toLowerCase());
  const endsValue = (at: number): boolean => {
    const old = phrase(wording.insteadOf, tokens, at)?.end;
    if (old !== undefined)
      return olds.includes(textAt(reading, { start: old, end: span.end }).replace(/[.?]$/, '').toLowerCase());
    const end = phrase(wording.closings, tokens, at) ? skipAll(tokens, at, wording.closings) : at;
    return end + Number(end > at && tokens[end]?.text === '?') >= span.end;
  };
  const end = tokens.findIndex((_, at) => at > span.start && endsValue(at));
  const said = textAt(reading, { start: span.start, end: end < 0 ? span.end : end }).replace(/,$/, '');
  // "Can you set the name to Ann?" ends in the sentence's mark, and so does a full stop with none before it.
  const polite = reading.clauses.some((clause) => clause.marked && !clause.asks && clause.end > span.start);
  return (polite ? said.replace(/\?$/, '') : said)
    .replace(/^([^.]*)\.$/, '$1')
    .replace(/^["“„«]([^"“”«»]*)["”“»]\.?$/, '$1');
}

/** What a wish asks for, if its value reaches up to `end`. */
export function changeFor(
  { named, verb, value, clause }: Wish,
  end: number,
  reading: Reading,
  scene: Scene,
): Change | undefined {
  const { fields } = named;
  const asks = changeOf(fields, ({ name }) => ({ name }), scene);
  if (value === undefined) return verb === 'clear' ? changeOf(fields, clearing, scene) : asks;
  if (
    verb === 'clear' ||
    clause.pieces.some((piece) => piece.end <= named.end && plays(piece, 'negations') && !plays(piece, 'no'))
  )
    return undefined;
  const { it, add, closings } = scene.wording;
  // "Change the name to something else".
  if (skipAll(reading.tokens, value, it, add, closings) >= end) return asks;
  const said = valueText({ start: value, end }, reading, scene);
  // "The name is fine".
  const verdict = judgeConfirm(said, { ...scene.context, question: undefined });
  const approves = verb !== 'change' && 'value' in verdict && verdict.value && !verdict.rest;
  const able = fields.filter(({ kind }) => kind === 'boolean' || !approves);
  return able.length > 0 ? changeOf(able, (field) => editOf(field, said, scene), scene) : undefined;
}
