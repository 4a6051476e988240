import { checkLimit } from './limits.js';
import { ModelError, type Place, quote } from './model-error.js';
import type { EntityDefinition } from './model.js';
import { isLuisPrebuilt, prebuiltType } from './prebuilt.js';
import type { Reading } from './reading.js';
import { joinRegexes, translateRegex } from './regex.js';

export type RegexUse = Pick<Extract<EntityDefinition, { kind: 'regex' }>, 'use' | 'caseSensitive'>;

/** All that a file says about one entity, which may be spread over many places. */
export class Declared {
  readonly roles = new Set<string>();
  readonly features = new Set<string>();
  readonly children = new Map<string, Declared>();
  readonly regexes = new Set<string>();
  readonly prebuilts = new Set<string>();
  readonly subtypes = new Set<string>();
  declaredAs?: 'composite' | 'prebuilt';
  regexUse?: RegexUse;
  items?: Map<string, Set<string>>;
  /** Rasa's lookup table, which unlike `items` is no entity by itself. */
  lookup?: { values: Set<string>; use: RegexUse['use'] };
  /** Present on a Pattern.any. */
  explicitList?: string[];
  learned = false;
  /** For a child: the entity that it must match. */
  instanceOf?: string;

  constructor(
    readonly place: Place,
    readonly name: string,
  ) {}

  addItem(value: string, synonyms: string[]): void {
    const known = (this.items ??= new Map<string, Set<string>>()).get(value) ?? new Set();
    for (const synonym of synonyms) if (synonym.trim() !== '') known.add(synonym.trim());
    this.items.set(value, known);
  }
}

/** An entity as a label or a pattern names it. */
export interface Name {
  entity: string;
  role?: string;
  /** Whether the role was written as the child of a hierarchical entity. */
  isSubtype?: boolean;
}

export class EntityTable {
  readonly #reading: Reading;
  readonly #top = new Map<string, Declared>();
  readonly #children = new Map<string, Declared>();
  readonly #roleOwners = new Map<string, string>();
  #count = 0;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  /** Finds or adds the entity. */
  declare(place: Place, name: string, roles: string[] = [], parent?: Declared): Declared {
    if (name.trim() === '') throw new ModelError(place, 'the entity has no name');
    const siblings = parent?.children ?? this.#top;
    let entity = siblings.get(name);
    if (!entity) {
      checkLimit(place, 'entity names', ++this.#count);
      siblings.set(name, (entity = new Declared(place, name)));
      if (parent) this.#children.set(name, entity);
      else this.#reading.checkSpelling(place, 'entity', name);
    }
    for (const role of roles) {
      entity.roles.add(role);
      this.#roleOwners.set(role, name);
    }
    return entity;
  }

  addRegex(place: Place, entity: Declared, source: string): void {
    try {
      if (source === '') throw new SyntaxError('it is empty');
      entity.regexes.add(translateRegex(source));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const reason = error.message.split(': ').at(-1) ?? '';
      this.#reading.warn(
        place,
        `the regular expression of ${quote(entity.name)} is not supported: ${reason}`,
      );
    }
  }

  addPrebuilt(place: Place, entity: Declared, name: string): void {
    const type = prebuiltType(name);
    if (type !== undefined) return void entity.prebuilts.add(type);
    if (isLuisPrebuilt(entity.name)) entity.declaredAs = 'prebuilt';
    this.#reading.warn(
      place,
      `the prebuilt entity ${quote(name)} is not supported: only labelled examples teach it`,
    );
  }

  /** Settles the name in a label or a pattern, which may be a role's, or new and then of the given kind. */
  use(
    place: Place,
    { entity: name, role, isSubtype }: Name,
    kind: 'learned' | 'patternAny',
  ): { entity: string; role?: string } {
    let entity = this.#top.get(name) ?? this.#children.get(name);
    const owner = this.#roleOwners.get(name);
    if (!entity && owner !== undefined && role === undefined)
      return this.use(place, { entity: owner, role: name }, kind);
    if (!entity) {
      entity = this.declare(place, name);
      if (kind === 'learned') entity.learned = true;
      else if (isLuisPrebuilt(name)) this.addPrebuilt(place, entity, name);
      else entity.explicitList = [];
    }
    if (kind === 'learned' && entity.explicitList) entity.learned = true;
    if (role === undefined) return { entity: name };
    entity.roles.add(role);
    if (isSubtype) entity.subtypes.add(role);
    return { entity: name, role };
  }

  /** The names of everything that can be labelled inside this entity. */
  descendants(name: string): Set<string> {
    const names = new Set<string>();
    const visit = (entity: Declared | undefined): void => {
      for (const child of entity?.children.values() ?? []) {
        names.add(child.name);
        visit(child);
      }
    };
    visit(this.#top.get(name) ?? this.#children.get(name));
    return names;
  }

  async definitions(phraseLists: Set<string>): Promise<EntityDefinition[]> {
    const rules = new Map<string, EntityDefinition[]>();
    for (const entity of this.#top.values()) {
      rules.set(entity.name, rulesOf(entity));
      await this.#reading.pause();
    }
    const define = (entity: Declared): EntityDefinition[] => {
      const { name, place, instanceOf } = entity;
      const isChild = this.#top.get(name) !== entity;
      // A composite's part is the top-level entity of the same name.
      const original = instanceOf === name ? (this.#top.get(name) ?? entity) : entity;
      const roles = [...new Set([...entity.roles, ...original.roles])];
      const source = isChild ? instanceOf : name;
      const own = (source === undefined ? [] : (rules.get(source) ?? [])).map((rule) => ({
        ...rule,
        name,
        roles,
      }));
      if (own.length > 0 && !entity.learned && entity.children.size === 0) return own;
      const hints = new Set(
        instanceOf === undefined || instanceOf === name ? entity.features : [instanceOf, ...entity.features],
      );
      const features = [...hints].filter((feature) => {
        if (this.#top.has(feature) || phraseLists.has(feature)) return true;
        this.#reading.warn(
          place,
          `the feature ${quote(feature)} is no entity or active phrase list, and is ignored`,
        );
        return false;
      });
      const children = [...entity.children.values()].flatMap(define);
      const { declaredAs, subtypes } = original;
      const form = {
        ...(declaredAs && { declaredAs }),
        ...(subtypes.size > 0 && { subtypes: [...subtypes] }),
      };
      return [{ name, roles, kind: 'learned', children, features, ...form }, ...own];
    };
    return [...this.#top.values()].flatMap(define);
  }
}

function rulesOf(entity: Declared): EntityDefinition[] {
  const { name, items, lookup, regexes, regexUse, prebuilts, explicitList, learned } = entity;
  const named = { name, roles: [] };
  const rules: EntityDefinition[] = [];
  if (items) {
    rules.push({
      ...named,
      kind: 'list',
      items: [...items].map(([value, all]) => ({ value, synonyms: [...all] })),
    });
  }
  if (lookup) {
    const values = [...lookup.values].map((value) => ({ value, synonyms: [] }));
    rules.push({ ...named, kind: 'list', items: values, use: lookup.use });
  }
  for (const pattern of joinRegexes([...regexes]))
    rules.push({ ...named, kind: 'regex', pattern, ...regexUse });
  for (const type of prebuilts) {
    rules.push({
      ...named,
      kind: 'prebuilt',
      ...(type === 'ordinalV2' ? { type: 'ordinal', relative: true } : { type }),
    });
  }
  if (explicitList && !learned && rules.length === 0)
    rules.push({ ...named, kind: 'patternAny', explicitList });
  return rules;
}
