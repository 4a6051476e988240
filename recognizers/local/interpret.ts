import type { Recognition, RecognizeOptions } from '../recognizer.js';
import { encodeMessage } from './encode-message.js';
import { EntityFinder, withFallbacks } from './entities/entity-finder.js';
import { checkLocale } from './entities/prebuilt-languages.js';
import { matchPrebuilt, matchRules } from './entities/rules.js';
import { textKey } from './intents/known-texts.js';
import { bestPattern } from './patterns/best-pattern.js';
import { favour, rankIntents } from './rank-intents.js';
import { cut, tokenize } from './text/tokenize.js';
import type { Embed, Trained } from './train.js';
import type { Warn } from './warn.js';

/** The share of the score that goes to an intent for having the very text as an example, or a pattern for it. */
const CERTAINTY = 0.95;

export async function interpret(
  trained: Trained,
  wholeText: string,
  options: RecognizeOptions,
  warn: Warn,
  embed?: Embed,
): Promise<Pick<Recognition, 'intents' | 'entities'>> {
  const text = cut(wholeText);
  const tokens = tokenize(text);
  if (trained.rules.culture === undefined && options.locale)
    checkLocale(trained.rules.prebuilt, options.locale, warn);
  const { meaning, clusters } = embed ? await encodeMessage(trained, text, tokens, embed) : {};
  const prebuilt = await matchPrebuilt(trained.rules, text, options);
  const { entities, fallbacks, hints } = matchRules(trained.rules, text, tokens, warn);
  const sentence = { text, tokens, hints: [...hints, ...prebuilt.hints], clusters };
  const finder = new EntityFinder(trained.schema, trained.tagger, sentence, [
    ...entities,
    ...prebuilt.entities,
  ]);
  const ranking = rankIntents(trained, { tokens, hints, meaning }, finder);

  const known = trained.known.get(textKey(tokens));
  const patterns = trained.patterns.filter(({ intent }) => known === undefined || intent === known);
  const pattern = bestPattern(patterns, tokens, finder, ranking);
  const sure = known ?? pattern?.intent;
  // A bare answer such as "Seattle" may be None and still hold an entity.
  const likeliest = ranking.find(({ intent }) => intent !== 'None')?.intent ?? 'None';
  return {
    intents: sure === undefined ? ranking : favour(ranking, sure, CERTAINTY),
    entities: withFallbacks(finder.entities(sure ?? likeliest, pattern?.slots), fallbacks),
  };
}
