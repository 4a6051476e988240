import type { Recognition, RecognizeOptions } from '../recognizer.js';
import { EntityFinder } from './entities/entity-finder.js';
import { matchPrebuilt, matchRules, type Warn } from './entities/rules.js';
import { classify } from './intents/classifier.js';
import { textKey } from './intents/known-texts.js';
import { bestPattern } from './patterns/best-pattern.js';
import { cut, tokenize } from './text/tokenize.js';
import type { Trained } from './train.js';

type Ranking = Recognition['intents'];

/** The share of the score that goes to an intent for having the very text as an example, or a pattern for it. */
const CERTAINTY = 0.95;

const bestFirst = (ranking: Ranking): Ranking => ranking.sort((a, b) => b.score - a.score);

const favour = (ranking: Ranking, sure: string): Ranking =>
  bestFirst(
    ranking.map(({ intent, score }) => ({
      intent,
      score: score * (1 - CERTAINTY) + (intent === sure ? CERTAINTY : 0),
    })),
  );

export async function interpret(
  trained: Trained,
  wholeText: string,
  options: RecognizeOptions,
  warn: Warn,
): Promise<Pick<Recognition, 'intents' | 'entities'>> {
  const text = cut(wholeText);
  const tokens = tokenize(text);
  const prebuilt = await matchPrebuilt(trained.rules, text, options);
  const { entities, hints } = matchRules(trained.rules, text, tokens, warn);

  const scores = classify(trained.classifier, { tokens, hints });
  const scored = trained.intents.map((intent, label) => ({ intent, score: scores[label] ?? 0 }));
  // None is ranked only if it has examples of its own; a pattern for it counts as one.
  const ranking = bestFirst(scores[0] === 0 ? scored.slice(1) : scored);
  const names = ranking.map(({ intent }) => intent);

  const sentence = { text, tokens, hints: [...hints, ...prebuilt.hints] };
  const finder = new EntityFinder(trained.schema, trained.tagger, sentence, [
    ...entities,
    ...prebuilt.entities,
  ]);
  const known = trained.known.get(textKey(tokens));
  const patterns =
    known === undefined ? trained.patterns : trained.patterns.filter(({ intent }) => intent === known);
  const pattern = bestPattern(patterns, tokens, finder, names);
  const sure = known ?? pattern?.intent;
  // A bare answer such as "Seattle" may be None and still hold an entity.
  const likeliest = names.find((intent) => intent !== 'None') ?? 'None';
  return {
    intents: sure === undefined ? ranking : favour(ranking, sure),
    entities: finder.entities(sure ?? likeliest, pattern?.slots),
  };
}
