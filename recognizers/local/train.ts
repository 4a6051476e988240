import type { Model } from '../models/model.js';
import { withPrebuiltHints } from './entities/prebuilt-hints.js';
import { compileRules, type Matches, matchRules, type Rules } from './entities/rules.js';
import { buildSchema, type Schema } from './entities/schema.js';
import type { Tagger } from './entities/tagger.js';
import type { Sentence } from './entities/token-features.js';
import { trainTagger } from './entities/train-tagger.js';
import { learnClusters, type WordClusters, wordsIn } from './entities/word-clusters.js';
import { openEntities } from './intents/frames.js';
import { type KnownTexts, knownTexts } from './intents/known-texts.js';
import { nameAsText } from './intents/name-parts.js';
import { type Classifiers, trainIntents } from './intents/train-intents.js';
import type { CompiledPattern } from './patterns/best-pattern.js';
import { parsePattern, wordings } from './patterns/parse-pattern.js';
import { cut, MAX_TEXT_LENGTH, tokenize } from './text/tokenize.js';
import { inWorker } from './train-in-worker.js';
import type { Warn } from './warn.js';

/** Plain data, since it crosses from the worker and goes to disk. */
export interface Trained extends Classifiers {
  /** In the classifier's order, `None` first. */
  intents: string[];
  known: KnownTexts;
  patterns: CompiledPattern[];
  rules: Rules;
  schema: Schema;
  tagger: Tagger;
  /** Only with an encoder, and with labels for the tagger to learn. */
  clusters?: WordClusters;
  warnings: string[];
}

function compilePatterns(model: Model, warn: Warn): CompiledPattern[] {
  return model.patterns.flatMap(({ text, intent }) => {
    try {
      return { intent, parts: parsePattern(text) };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      warn(
        `The pattern "${cut(text)}" is left out: ${error.message}. Write \\ before a bracket that is text.`,
      );
      return [];
    }
  });
}

export type Embed = (texts: string[]) => Promise<Float32Array[]>;

export async function train(
  model: Model,
  onProgress: (fraction: number) => void,
  embed?: Embed,
): Promise<Trained> {
  const warnings = new Set<string>();
  const warn: Warn = (message) => warnings.add(message);
  const rules = compileRules(model, warn);
  const patterns = compilePatterns(model, warn);
  const read = (
    whole: string,
    intent: string,
  ): Sentence & { intent: string; matched: Matches['entities'] } => {
    if (whole.length > MAX_TEXT_LENGTH)
      warn(`Examples are cut at ${MAX_TEXT_LENGTH} characters; "${intent}" has a longer one.`);
    const text = cut(whole);
    const tokens = tokenize(text);
    const { entities, hints } = matchRules(rules, text, tokens, warn);
    return { text, intent, tokens, hints, matched: entities };
  };
  const examples = model.utterances.map(({ text, intent, entities }) => ({
    ...read(text, intent),
    entities,
  }));

  const taught = new Set([...examples, ...patterns].map(({ intent }) => intent));
  const intents = [...new Set(['None', ...model.intents, ...taught])];
  if (taught.size === 0 && intents.length > 1)
    warn('No intent has an example or a pattern, so every text is None.');
  const schema = buildSchema(model, examples);
  const open = new Set([...openEntities(examples)].filter((entity) => !schema.closed.has(entity)));
  const extras = [
    ...patterns.flatMap(({ parts, intent }) => wordings(parts).map((text) => read(text, intent))),
    ...[...taught].filter((intent) => intent !== 'None').map((intent) => read(nameAsText(intent), intent)),
  ];

  const sentences = await withPrebuiltHints(model, rules, schema, examples);
  const lines = [...examples, ...extras];
  const words = embed ? wordsIn(sentences.flatMap(({ tokens }) => tokens)) : [];
  const vectors = await embed?.([...lines.map(({ text }) => text), ...words]);
  const clusters =
    vectors && words.length > 0 ? learnClusters(words, vectors.slice(lines.length)) : undefined;

  // The tagger is about half of the work, so it gets another core. Its reports wait until this thread is free.
  const share = sentences.length > 0 ? 0.6 : 1;
  const tagging =
    sentences.length > 0
      ? inWorker<Tagger>({ sentences, open, clusters: clusters?.known }, (fraction) =>
          onProgress(share + fraction * (1 - share)),
        )
      : trainTagger([], open, () => undefined);
  const classifiers = trainIntents({ intents, examples, extras, open, vectors }, (fraction) =>
    onProgress(share * fraction),
  );

  return {
    intents,
    ...classifiers,
    known: knownTexts(examples),
    patterns,
    rules,
    schema,
    tagger: await tagging,
    clusters,
    warnings: [...warnings],
  };
}
