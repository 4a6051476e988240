import type { EntityDefinition, Model } from '../../models/model.js';
import { findPrebuilt } from '../../prebuilt/find-prebuilt.js';
import type { Entity, RecognizeOptions } from '../../recognizer.js';
import { dropOverlaps, longestFirst, overlaps, type Span, type Token } from '../text/tokenize.js';
import type { Warn } from '../warn.js';
import { REGEX_TIME_LIMIT_MS, searchWithinLimit } from './guarded-regex.js';
import { addPhrase, findPhrases, type PhraseIndex } from './phrase-index.js';
import { checkModelLanguage, type Prebuilt } from './prebuilt-languages.js';

/** A phrase with no value, as from a phrase list or a Pattern.any's explicit list, is only ever a hint. */
interface Listed {
  name: string;
  value?: string;
  isFallback?: boolean;
}

/** What is matched rather than learned: lists, phrase lists, regular expressions and prebuilt entities. */
export interface Rules {
  phrases: PhraseIndex<Listed>;
  regexes: { name: string; regex: RegExp; use?: 'hint' | 'fallback' }[];
  prebuilt: Prebuilt[];
  culture?: string;
}

/** A match of any rule, which may be a clue to the intent or to a learned entity. */
export interface Hint extends Span {
  name: string;
}

export interface Matches {
  entities: Entity[];
  hints: Hint[];
}

export const withChildDefinitions = (definition: EntityDefinition): EntityDefinition[] => [
  definition,
  ...(definition.kind === 'learned' ? definition.children.flatMap(withChildDefinitions) : []),
];

export function compileRules(model: Model, warn: Warn): Rules {
  const rules: Rules = { phrases: new Map(), regexes: [], prebuilt: [], culture: model.culture };
  const addAll = (phrases: string[], meaning: Listed): void => {
    for (const phrase of phrases) addPhrase(rules.phrases, phrase, meaning);
  };
  for (const { name, phrases } of model.phraseLists) addAll(phrases, { name });
  // A child repeats the definition of the entity it is made of.
  const definitions = model.entities.flatMap(withChildDefinitions);
  for (const definition of new Map(
    definitions.map((each) => [JSON.stringify({ ...each, roles: [] }), each]),
  ).values()) {
    const { name } = definition;
    if (definition.kind === 'prebuilt')
      rules.prebuilt.push({ name, type: definition.relative ? 'ordinalV2' : definition.type });
    if (definition.kind === 'patternAny') addAll(definition.explicitList, { name });
    if (definition.kind === 'list') {
      const { items, use } = definition;
      for (const { value, synonyms } of items)
        addAll(
          [value, ...synonyms],
          use === 'hint' ? { name } : { name, value, ...(use && { isFallback: true }) },
        );
    }
    if (definition.kind !== 'regex') continue;
    try {
      rules.regexes.push({
        name,
        use: definition.use,
        regex: new RegExp(definition.pattern, definition.caseSensitive ? 'gu' : 'giu'),
      });
    } catch (error) {
      warn(`The entity "${name}" is left out. ${(error as SyntaxError).message}`);
    }
  }
  checkModelLanguage(model, rules.prebuilt, warn);
  return rules;
}

export function entityAt(text: string, entity: string, { start, end }: Span, value?: unknown): Entity {
  const written = text.slice(start, end);
  return { entity, text: written, start, end, value: value ?? written, score: 1 };
}

/**
 * Within one list the longest phrase wins; one that stands for several values gives them all.
 * The `fallbacks` are entities only where no other is found.
 */
export function matchRules(
  rules: Rules,
  text: string,
  tokens: Token[],
  warn: Warn,
): Matches & { fallbacks: Entity[] } {
  const phrases = findPhrases(rules.phrases, tokens);
  const entities: Entity[] = [];
  const fallbacks: Entity[] = [];
  const hints: Hint[] = [];
  for (const name of new Set(phrases.map(({ meaning }) => meaning.name))) {
    const own = phrases.filter(({ meaning }) => meaning.name === name).sort(longestFirst);
    for (const { start, end } of dropOverlaps(own)) hints.push({ name, start, end });
    const valued = own.filter(({ meaning }) => meaning.value !== undefined);
    for (const { start, end } of dropOverlaps(valued)) {
      const here = valued.filter((each) => each.start === start && each.end === end);
      const found = here.every(({ meaning }) => meaning.isFallback) ? fallbacks : entities;
      for (const value of new Set(here.map(({ meaning }) => meaning.value)))
        found.push(entityAt(text, name, { start, end }, value));
    }
  }
  for (const { name, regex, use } of rules.regexes) {
    const spans = searchWithinLimit(regex, text);
    if (!spans) {
      warn(
        `The regular expression of "${name}" was stopped after ${REGEX_TIME_LIMIT_MS} ms and matched nothing. Look for nested repetition, such as (a+)+.`,
      );
    }
    for (const span of spans ?? []) {
      // An entity may have a list and several expressions; the first to claim some text keeps it.
      if (entities.some((other) => other.entity === name && overlaps(other, span))) continue;
      if (use !== 'hint') (use ? fallbacks : entities).push(entityAt(text, name, span));
      hints.push({ name, ...span });
    }
  }
  return { entities, fallbacks, hints };
}

export async function matchPrebuilt(
  { prebuilt }: Rules,
  text: string,
  options: RecognizeOptions,
): Promise<Matches> {
  const types = [...new Set(prebuilt.map(({ type }) => type))];
  const found = types.length === 0 ? [] : await findPrebuilt(types, text, options);
  const entities = prebuilt.flatMap(({ name, type }) =>
    found.filter(({ entity }) => entity === type).map((match) => ({ ...match, entity: name })),
  );
  return { entities, hints: found.map(({ entity, start, end }) => ({ name: entity, start, end })) };
}
