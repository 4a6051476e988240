import { checkLimit } from './limits.js';
import { ModelError, type Place, quote } from './model-error.js';
import type { EntityDefinition } from './model.js';
import { isLuisPrebuilt, prebuiltType } from './prebuilt.js';
import type { Reading } from './reading.js';
import { joinRegexes, translateRegex } from './regex.js';

/** All that a file says about one entity, which may be spread over many places. */
export class Declared {
  readonly roles = new Set<string>();
  readonly features = new Set<string>();
  readonly children = new Map<string, Declared>();
  readonly regexes = new Set<string>();
  readonly prebuilts = new Set<string>();
  items?: Map<string, Set<string>>;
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
    if (type !== undefined) entity.prebuilts.add(type);
    else
      this.#reading.warn(
        place,
        `the prebuilt entity ${quote(name)} is not supported: only labelled examples teach it`,
      );
  }

  /** Settles the name in a label or a pattern, which may be a role's, or new and then of the given kind. */
  use(
    place: Place,
    { entity: name, role }: { entity: string; role?: string },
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
      const inherited = instanceOf === name ? (this.#top.get(name)?.roles ?? []) : [];
      const roles = [...new Set([...entity.roles, ...inherited])];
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
      return [{ name, roles, kind: 'learned', children, features }, ...own];
    };
    return [...this.#top.values()].flatMap(define);
  }
}

function rulesOf({ name, items, regexes, prebuilts, explicitList, learned }: Declared): EntityDefinition[] {
  const named = { name, roles: [] };
  const rules: EntityDefinition[] = [];
  if (items) {
    rules.push({
      ...named,
      kind: 'list',
      items: [...items].map(([value, all]) => ({ value, synonyms: [...all] })),
    });
  }
  for (const pattern of joinRegexes([...regexes])) rules.push({ ...named, kind: 'regex', pattern });
  for (const type of prebuilts) rules.push({ ...named, kind: 'prebuilt', type });
  if (explicitList && !learned && rules.length === 0)
    rules.push({ ...named, kind: 'patternAny', explicitList });
  return rules;
}
