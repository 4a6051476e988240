import { z } from 'zod';
import { isRecord } from '../is-record.js';
import type { Entity } from '../recognizer.js';
import { named, offset, score } from './wire.js';

const instance = z.object({
  type: z.string().optional(),
  role: z.string().nullish(),
  startIndex: offset,
  length: offset.optional(),
  endIndex: offset.optional(),
  score: score.nullish(),
});

type Instance = z.infer<typeof instance>;

/** Values by name, and under `$instance` where each was found: the form of LUIS v3 and of botbuilder. */
export const entityTree = z
  .preprocess(
    (tree) => {
      if (!isRecord(tree)) return tree ?? { values: {} };
      const { $instance, ...values } = tree;
      return { values, $instance };
    },
    z.object({ values: named(z.unknown()), $instance: named(z.array(instance)).nullish() }),
  )
  .prefault({});

type Describe = (
  key: string,
  value: unknown,
  instance?: Instance,
) => Pick<Entity, 'entity' | 'value' | 'role'>;

export function readEntityTree(
  tree: z.infer<typeof entityTree>,
  query: string,
  describe: Describe,
): Entity[] {
  return [...tree.values].flatMap(([key, found]) =>
    asList(found).flatMap((value, index) => {
      const instance = tree.$instance?.get(key)?.[index];
      const { start, end } = instance ? spanOf(instance) : locate(asList(value)[0], query);
      const place = { text: query.slice(start, end), start, end, score: instance?.score ?? 1 };
      const parts = isParent(value) ? entityTree.safeParse(value).data : undefined;
      // A list entity's value is every canonical value that its text may stand for.
      if (!parts) return asList(value).map((one) => ({ ...place, ...describe(key, one, instance) }));
      const children = readEntityTree(parts, query, describe).sort((a, b) => a.start - b.start);
      return [{ ...place, ...describe(key, place.text, instance), ...(children.length ? { children } : {}) }];
    }),
  );
}

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

const isParent = (value: unknown): boolean =>
  isRecord(value) && ('$instance' in value || Object.values(value).every(Array.isArray));

function spanOf({ startIndex, length = 0, endIndex = startIndex + length }: Instance): {
  start: number;
  end: number;
} {
  return { start: startIndex, end: endIndex };
}

/** Where a value's own words stand in the text; an empty span when they do not. */
export function locate(value: unknown, text: string, from = 0): { start: number; end: number } {
  if (typeof value !== 'string' || value.length > text.length) return { start: 0, end: 0 };
  const words = new RegExp(value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'giu');
  words.lastIndex = from;
  const match = words.exec(text);
  return match ? { start: match.index, end: match.index + match[0].length } : { start: 0, end: 0 };
}
