import { z } from 'zod';
import { ModelError, type Place, quote } from '../model-error.js';
import type { Reading } from '../reading.js';
import { lineOf } from './parse-json.js';

/** Exporters write an empty list as `[]`, as `null`, or not at all. */
export const listOf = <Item>(item: z.ZodType<Item>): z.ZodType<Item[]> =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);

/** Checks a value, and names the line of the innermost object at fault. */
export function check<Shape>(place: Place, what: string, shape: z.ZodType<Shape>, value: unknown): Shape {
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  const { path = [], message = '' } = result.error.issues[0] ?? {};
  let line = lineOf(value) ?? place.line;
  let inner = value;
  for (const key of path) {
    inner = (inner as Record<PropertyKey, unknown> | null | undefined)?.[key];
    line = lineOf(inner) ?? line;
  }
  const reason = message.replace(/^Invalid input: /, '').replace('received undefined', 'but it is missing');
  throw new ModelError({ file: place.file, line }, `${z.core.toDotPath([what, ...path])}: ${reason}`);
}

/** An object of a JSON file, which remembers the properties that were read so that it can warn of the rest. */
export class Section {
  readonly place: Place;
  readonly #read = new Set<string>();

  constructor(
    private readonly reading: Reading,
    file: string,
    private readonly value: Record<string, unknown>,
  ) {
    this.place = { file, line: lineOf(value) };
  }

  get<Shape>(key: string, shape: z.ZodType<Shape>): Shape {
    this.#read.add(key);
    return check(this.place, key, shape, this.value[key]);
  }

  /** Checks a list's items one at a time, pausing between them. */
  async each<Item>(
    key: string,
    shape: z.ZodType<Item>,
    visit: (item: Item, place: Place) => void,
  ): Promise<void> {
    for (const item of this.get(key, z.custom<unknown[]>(Array.isArray, 'expected a list').nullish()) ?? []) {
      const place = { file: this.place.file, line: lineOf(item) ?? lineOf(this.value[key]) };
      visit(check(place, key, shape, item), place);
      await this.reading.pause();
    }
  }

  warnOfUnread(harmless: string[]): void {
    for (const [key, value] of Object.entries(this.value)) {
      const isEmpty = !value || (typeof value === 'object' && Object.keys(value).length === 0);
      if (isEmpty || this.#read.has(key) || harmless.includes(key)) continue;
      const place = { file: this.place.file, line: lineOf(value) ?? this.place.line };
      this.reading.warn(place, `${quote(key)} is not supported, and is ignored`);
    }
  }
}
