import type { LabelledSentence } from './token-features.js';

// Many models have `origin` and `destination` as two entities where others have one `city` with two roles.
// Learned apart, each sees half the cities, and remembers which city happened to be which. So entities that
// share their values are trained as one family, in which each member is a role.

const LEAST_SHARED = { count: 2, share: 0.2 };

/** The family of each entity that has one. It is named after one of its members. */
export type Families = Map<string, string>;

export function findFamilies(sentences: LabelledSentence[]): Families {
  const values = new Map<string, Set<string>>();
  const byIntent = new Map<string, Set<string>>();
  for (const { text, intent, entities } of sentences) {
    for (const { entity, start, end, children } of entities) {
      if (children?.length) continue;
      values.set(entity, (values.get(entity) ?? new Set<string>()).add(text.slice(start, end).toLowerCase()));
      byIntent.set(intent, (byIntent.get(intent) ?? new Set<string>()).add(entity));
    }
  }
  const areAlike = (a: string, b: string): boolean => {
    const [own = new Set<string>(), other = new Set<string>()] = [values.get(a), values.get(b)];
    const shared = [...own].filter((value) => other.has(value)).length;
    return shared >= Math.max(LEAST_SHARED.count, LEAST_SHARED.share * Math.max(own.size, other.size));
  };
  const families: Families = new Map();
  for (const names of byIntent.values()) {
    for (const name of names) {
      const relative = [...names].find((other) => other !== name && areAlike(name, other));
      if (relative === undefined || families.has(name)) continue;
      const family = families.get(relative) ?? name;
      families.set(name, family).set(relative, family);
    }
  }
  return families;
}
