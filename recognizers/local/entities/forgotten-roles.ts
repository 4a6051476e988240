import type { EntityLabel } from '../../models/model.js';
import { overlaps } from '../text/tokenize.js';
import type { Hint } from './rules.js';
import type { LabelledSentence } from './token-features.js';

/**
 * A rule finds a phone number with or without a label, so authors often leave one unlabelled, which would teach
 * that it has no role there. Such a match gets the role that most matches of its rule have after the same word.
 */
export function withForgottenRoles(sentences: LabelledSentence[]): LabelledSentence[] {
  const placeOf = ({ intent, tokens }: LabelledSentence, { name, start }: Hint): string =>
    JSON.stringify([intent, name, tokens.findLast(({ end }) => end <= start)?.text]);

  const labelsAt = new Map<string, (EntityLabel | undefined)[]>();
  for (const sentence of sentences) {
    for (const hint of sentence.hints) {
      const place = placeOf(sentence, hint);
      if (!labelsAt.has(place)) labelsAt.set(place, []);
      labelsAt
        .get(place)
        ?.push(sentence.entities.find(({ start, end }) => start === hint.start && end === hint.end));
    }
  }
  const usual = new Map<string, EntityLabel>();
  for (const [place, labels] of labelsAt) {
    const counts = new Map<string, number>();
    for (const label of labels) {
      if (label?.role === undefined) continue;
      const tag = JSON.stringify([label.entity, label.role]);
      const count = (counts.get(tag) ?? 0) + 1;
      counts.set(tag, count);
      if (count > labels.length / 2) usual.set(place, label);
    }
  }

  return sentences.map((sentence) => {
    const entities = [...sentence.entities];
    for (const hint of sentence.hints) {
      const label = usual.get(placeOf(sentence, hint));
      if (!label || entities.some((other) => overlaps(other, hint))) continue;
      entities.push({ entity: label.entity, role: label.role, start: hint.start, end: hint.end });
    }
    return { ...sentence, entities };
  });
}
