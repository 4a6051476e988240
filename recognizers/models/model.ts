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
    }
  | { kind: 'list'; items: { value: string; synonyms: string[] }[] }
  /** `pattern` compiles with the flags `iu`. */
  | { kind: 'regex'; pattern: string }
  /** `type` is LUIS's name for it, such as `datetimeV2`. */
  | { kind: 'prebuilt'; type: string }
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
