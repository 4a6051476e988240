import type { Recognition } from '../recognizer.js';
import type { EntityFinder } from './entities/entity-finder.js';
import { classify } from './intents/classifier.js';
import { frameOf } from './intents/frames.js';
import type { Phrase } from './intents/ngrams.js';
import type { Trained } from './train.js';

type Ranking = Recognition['intents'];

/** Below this score, the leading intents are each tried again with their open entities blanked out. */
const SURE = 0.9;
const SECOND_LOOKS = 4;

const bestFirst = (ranking: Ranking): Ranking => ranking.sort((a, b) => b.score - a.score);

/** Gives `share` of the whole to one intent, and scales the rest to fit. */
export const favour = (ranking: Ranking, favoured: string, share: number): Ranking =>
  bestFirst(
    ranking.map(({ intent, score }) => ({
      intent,
      score: score * (1 - share) + (intent === favoured ? share : 0),
    })),
  );

/** Sorting with a comparator is slow for 150 intents, so each label rides a native sort in its score's low bits. */
function toRanking(intents: string[], scores: number[]): Ranking {
  const width = 2 ** Math.ceil(Math.log2(scores.length));
  const steps = 2 ** 52 / width;
  const keys = new Float64Array(scores.length);
  for (let label = 0; label < keys.length; label++)
    keys[label] = Math.floor((1 - (scores[label] ?? 0)) * steps) * width + label;
  keys.sort();
  const ranking: Ranking = [];
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at] ?? 0;
    const label = key - Math.floor(key / width) * width;
    // None is ranked only if it has examples of its own; a pattern for it counts as one.
    if (label > 0 || scores[0] !== 0)
      ranking.push({ intent: intents[label] ?? 'None', score: 1 - Math.floor(key / width) / steps });
  }
  return ranking;
}

export function rankIntents(trained: Trained, phrase: Phrase, finder: EntityFinder): Ranking {
  const ranking = toRanking(trained.intents, classify(trained.classifier, phrase));
  const { frames } = trained;
  if (!frames || (ranking[0]?.score ?? 1) >= SURE) return ranking;

  for (const candidate of ranking.slice(0, SECOND_LOOKS)) {
    const spans = finder.tagged(candidate.intent).filter(({ entity }) => frames.entities.has(entity));
    const frame = frameOf(phrase, spans);
    if (!frame) continue;
    const framed = classify(frames.classifier, frame)[trained.intents.indexOf(candidate.intent)] ?? 0;
    // Any text has a frame if enough of it is blanked out, so the frame counts only as far as both are sure of it.
    const trust = Math.min(...spans.map(({ score }) => score)) * framed;
    candidate.score += trust * Math.max(0, framed - candidate.score);
  }
  const total = Math.max(
    1,
    ranking.reduce((sum, { score }) => sum + score, 0),
  );
  return bestFirst(ranking.map(({ intent, score }) => ({ intent, score: score / total })));
}
