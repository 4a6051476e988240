import { z } from 'zod';
import { type Draft, splitRole } from '../draft.js';
import { checkLimit } from '../limits.js';
import { type Place, quote } from '../model-error.js';
import type { EntityLabel } from '../model.js';
import { listOf, type Section } from './shapes.js';

interface LuisLabel {
  entity: string;
  role?: string | null;
  startPos: number;
  /** Inclusive. */
  endPos: number;
  children: LuisLabel[];
}

const label: z.ZodType<LuisLabel> = z.object({
  entity: z.string(),
  role: z.string().nullish(),
  startPos: z.int(),
  endPos: z.int(),
  children: z.lazy(() => listOf(label)),
});
const utterance = z.object({ text: z.string(), intent: z.string(), entities: listOf(label) });

/** How schema 1.x counted: a word, or any other single character. */
const TOKEN = /(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{M}\p{N}_])+|\S/gu;

export async function readLuisUtterances(
  draft: Draft,
  app: Section,
  key: string,
  isSchema1: boolean,
): Promise<void> {
  const { reading } = draft;
  const declaresIntents = draft.intents.size > 0;
  const inTokens = isSchema1 && (await countsTokens(app, key));
  const descendants = new Map<string, Set<string>>();
  const inside = (name: string): Set<string> => {
    const names = descendants.get(name) ?? draft.entities.descendants(name);
    descendants.set(name, names);
    return names;
  };

  await app.each(key, utterance, ({ text, intent, entities }, place) => {
    if (declaresIntents && !draft.intents.has(intent))
      reading.warn(place, `the intent ${quote(intent)} is not declared, and is added`);
    const tokens = inTokens ? [...text.matchAll(TOKEN)] : undefined;
    const convert = ({ entity, role, startPos, endPos, children }: LuisLabel): EntityLabel => {
      const last = tokens?.[endPos];
      let [start, end] = [startPos, endPos + 1];
      if (tokens) [start, end] = [tokens[startPos]?.index ?? -1, last ? last.index + last[0].length : -1];
      else if (endPos === text.length) {
        reading.warn(
          place,
          `a label ends one past the end of ${quote(text)}, and is shortened: endPos is inclusive`,
        );
        end = text.length;
      }
      const name = entity.includes('::') ? splitRole(entity) : { entity, role: role ?? undefined };
      return { ...name, start, end, children: children.map(convert) };
    };
    draft.addUtterance(place, { text, intent, entities: nest(place, entities.map(convert), inside) });
  });
}

/** Some files say 1.x but count characters. Most of their labels then run past the last token. */
async function countsTokens(app: Section, key: string): Promise<boolean> {
  let balance = 0;
  await app.each(key, utterance, ({ text, entities }) => {
    const count = text.match(TOKEN)?.length ?? 0;
    for (const { endPos } of entities) balance += endPos < count ? 1 : -1;
  });
  return balance >= 0;
}

/** Up to schema 6, the labels of a parent and of its children lie side by side. */
function nest(place: Place, labels: EntityLabel[], inside: (name: string) => Set<string>): EntityLabel[] {
  checkLimit(place, 'labels in an utterance', labels.length);
  const outerFirst = labels.toSorted(
    (a, b) => a.start - b.start || b.end - a.end || inside(b.entity).size - inside(a.entity).size,
  );
  const top: EntityLabel[] = [];
  for (const [index, inner] of outerFirst.entries()) {
    const parent = outerFirst.findLast(
      (outer, at) => at < index && outer.end >= inner.end && inside(outer.entity).has(inner.entity),
    );
    (parent?.children ?? top).push(inner);
  }
  return top;
}
