import type { EntityLabel } from '../../models/model.js';
import { dropOverlaps, longestFirst, type Span } from '../text/tokenize.js';
import type { Families } from './families.js';
import type { Tag, TagSet } from './tag-set.js';
import { entityContext, intentContext, tokenRange } from './tagger.js';
import { type Scope, type Sentence, TokenFeatures, type LabelledSentence } from './token-features.js';

type Labelled = Span & { state: number };

export interface TaggingExample {
  sentence: Sentence;
  scope: Scope;
  features: TokenFeatures;
  set: TagSet;
  /** In tokens from the start of the scope, in order. */
  segments: Labelled[];
}

export const segmentAt = (segments: Labelled[], token: number): Labelled | undefined =>
  segments.find(({ start, end }) => start <= token && token < end);

/** One example for each utterance, and one for the inside of each label whose entity has children. */
export function taggingExamples(
  sentences: LabelledSentence[],
  families: Families,
): {
  examples: TaggingExample[];
  contexts: Map<string, TagSet>;
  width: number;
} {
  const contexts = new Map<string, TagSet>();
  const columns = new Map<string, number>();
  const examples: Omit<TaggingExample, 'features'>[] = [];

  const column = (...path: string[]): number => {
    const key = JSON.stringify(path);
    if (!columns.has(key)) columns.set(key, columns.size * 3);
    return columns.get(key) ?? 0;
  };
  const stateOf = (tags: Tag[], { entity, role }: EntityLabel): number =>
    tags.findIndex((tag) => tag.entity === entity && tag.role === role) + 1 ||
    tags.push({
      entity,
      role,
      columns: [
        column(),
        column(families.get(entity) ?? entity),
        ...(role === undefined && !families.has(entity) ? [] : [column(entity, role ?? '')]),
      ],
    });

  const visit = (sentence: Sentence, scope: Scope, labels: EntityLabel[]): void => {
    const set = contexts.get(scope.context) ?? {
      tags: [],
      links: new Float32Array(),
      inUse: new Uint8Array(),
    };
    contexts.set(scope.context, set);
    const ranges = labels
      .map((label) => ({ label, ...tokenRange(sentence.tokens, label) }))
      .filter(({ start, end }) => start < end && start >= scope.start && end <= scope.end);
    const segments = dropOverlaps(ranges.sort(longestFirst))
      .sort((a, b) => a.start - b.start)
      .map(({ label, start, end }) => ({
        start: start - scope.start,
        end: end - scope.start,
        state: stateOf(set.tags, label),
      }));
    if (scope.end > scope.start) examples.push({ sentence, scope, set, segments });
    for (const { label, start, end } of ranges) {
      visit(sentence, { context: entityContext(label.entity), start, end }, label.children ?? []);
    }
  };

  for (const sentence of sentences) {
    const scope = { context: intentContext(sentence.intent), start: 0, end: sentence.tokens.length };
    visit(sentence, scope, sentence.entities);
  }
  for (const [context, set] of contexts) {
    if (set.tags.length === 0) contexts.delete(context);
    set.links = new Float32Array((set.tags.length + 1) ** 2);
    set.inUse = new Uint8Array(columns.size * 3);
    for (const used of set.tags.flatMap((tag) => tag.columns)) set.inUse[used] = 1;
  }
  const withFeatures = examples
    .filter(({ set }) => set.tags.length > 0)
    .map(({ sentence, scope, set, segments }) => ({
      sentence,
      scope,
      set,
      segments,
      features: new TokenFeatures(sentence, scope),
    }));
  return { examples: withFeatures, contexts, width: columns.size * 3 };
}
