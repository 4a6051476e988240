/** A language model as its author wrote it, whichever file format it came from. */
export interface Model {
  /** Lower case, such as `en-us`; absent when neither the file nor its name declares one. */
  culture?: string;
  /** Includes `None` only where the file declares it. */
  intents: string[];
  utterances: Utterance[];
  /** An entity found in several ways, say learned and from a list, has a definition for each, the learned one first. */
  entities: EntityDefinition[];
  patterns: Pattern[];
  phraseLists: PhraseList[];
  /** What was read but is not supported, or looks like a mistake. */
  warnings: ModelWarning[];
}

export interface Utterance {
  text: string;
  intent: string;
  entities: EntityLabel[];
}

export interface EntityLabel {
  entity: string;
  /** UTF-16 offset into the utterance. */
  start: number;
  /** Exclusive. */
  end: number;
  role?: string;
  children?: EntityLabel[];
}

export type EntityDefinition = { name: string; roles: string[] } & (
  | {
      kind: 'learned';
      children: EntityDefinition[];
      /** Names of the entities and phrase lists whose matches hint at this one. */
      features: string[];
      /** LUIS answered in other forms for a composite, and for a prebuilt entity that here only labels can teach. */
      declaredAs?: 'composite' | 'prebuilt';
      /** The roles that the file has as children of a hierarchical entity, such as `Place::From`. */
      subtypes?: string[];
    }
  | {
      kind: 'list';
      items: { value: string; synonyms: string[] }[];
      /** As for a regex. */
      use?: 'hint' | 'fallback';
    }
  | {
      kind: 'regex';
      /** Compiles with the flags `iu`. */
      pattern: string;
      caseSensitive?: boolean;
      /** A `hint` is only a clue to what is learned. A `fallback` is also an entity where no other is found. */
      use?: 'hint' | 'fallback';
    }
  | {
      kind: 'prebuilt';
      /** LUIS's name for it, such as `datetimeV2`. */
      type: string;
      /** Whether an `ordinal` may also be "the last" or "the next". */
      relative?: boolean;
    }
  | { kind: 'patternAny'; explicitList: string[] }
);

/** A template in LUIS's syntax: `{entity}`, `{entity:role}`, `[optional]`, `(this|that)`, `\` to escape. */
export interface Pattern {
  text: string;
  intent: string;
}

export interface PhraseList {
  name: string;
  phrases: string[];
}

export interface ModelWarning {
  file: string;
  line?: number;
  message: string;
}
