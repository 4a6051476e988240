import { z } from 'zod';

// A prebuilt entity has the same `value` whichever recognizer found it. Each version of LUIS's API spells
// that value its own way; these are the translations.

/** `builtin.datetimeV2.date` is an instance of the entity that a model calls `datetimeV2`. */
export function entityName(type: string): string {
  const name = /^builtin\.([^.]+)/.exec(type)?.[1] ?? type;
  return name === 'currency' ? 'money' : name;
}

type Direction = 'fromV2' | 'toV2' | 'fromV3' | 'toV3';

/** A direction is left out where the value is spelled the same on both sides. */
type Translation = Partial<Record<Direction, z.ZodType>>;

const numeric = z.union([z.number(), z.string().transform((text) => parseFloat(text.replace(',', '.')))]);
const number = z.object({ value: numeric }).transform(({ value }) => value);
const percent = (value: number): object => ({ value, unit: '%' });

const amount = z.object({ value: numeric.nullable(), unit: z.string() });
const quantity: Translation = {
  fromV2: amount,
  toV2: amount.transform(({ value, unit }) => ({ unit, value: value?.toString() ?? null })),
  fromV3: z
    .object({ number: z.number().nullish(), units: z.string().optional(), unit: z.string().optional() })
    .transform(({ number, units, unit }) => ({ value: number ?? null, unit: units ?? unit })),
  toV3: amount.transform(({ value, unit }) => ({ number: value ?? undefined, units: unit })),
};

const verbatim: Translation = {
  fromV2: z.object({ value: z.string() }).transform(({ value }) => value),
  toV2: z.string().transform((value) => ({ value })),
};

const readings = z.object({ values: z.array(z.looseObject({ timex: z.string(), type: z.string() })) });
const datetimeV2: Translation = {
  fromV2: readings.transform(({ values }) => ({ type: values[0]?.type, values })),
  toV2: readings,
  fromV3: z
    .object({
      type: z.string(),
      values: z.array(z.object({ timex: z.string(), resolution: z.array(z.looseObject({})).default([{}]) })),
    })
    .transform(({ type, values }) => ({
      type,
      values: values.flatMap(({ timex, resolution }) => resolution.map((one) => ({ timex, type, ...one }))),
    })),
  toV3: readings.transform(({ values }) => {
    const byTimex = new Map<string, object[]>();
    for (const reading of values) {
      const fields = Object.entries(reading).filter(([field]) => field !== 'timex' && field !== 'type');
      byTimex.set(reading.timex, [...(byTimex.get(reading.timex) ?? []), Object.fromEntries(fields)]);
    }
    return {
      type: values[0]?.type,
      values: [...byTimex].map(([timex, resolution]) => ({ timex, resolution })),
    };
  }),
};

/** The `datetime` that came before `datetimeV2` had four kinds: date, time, duration and set. */
export const datetimeV1Kind = (type = 'date'): string =>
  type.replace(/range$/, '').replace('datetime', 'time');

const datetime: Translation = {
  toV2: readings.transform(({ values: [first] }) => ({ [datetimeV1Kind(first?.type)]: first?.timex })),
  toV3: datetimeV2.toV3,
};

const position = z.union([
  z.object({ offset: numeric, relativeTo: z.string() }),
  z.number().transform((offset) => ({ offset, relativeTo: 'start' })),
]);

const translations = new Map<string, Translation>(
  Object.entries({
    number: {
      fromV2: number,
      toV2: z
        .number()
        .transform((n) => ({ subtype: Number.isInteger(n) ? 'integer' : 'decimal', value: `${n}` })),
    },
    ordinal: { fromV2: number, toV2: z.number().transform((n) => ({ value: `${n}` })) },
    ordinalV2: {
      fromV2: position,
      toV3: position,
      toV2: position.transform((at) => ({ ...at, offset: `${at.offset}` })),
    },
    percentage: {
      fromV2: number.transform(percent),
      toV2: number.transform((n) => ({ value: `${n}%` })),
      fromV3: z.number().transform(percent),
      toV3: number,
    },
    datetime,
    datetimeV2,
    age: quantity,
    dimension: quantity,
    money: quantity,
    temperature: quantity,
    email: verbatim,
    phonenumber: verbatim,
    url: verbatim,
  }),
);

/** A value of a kind or shape that has no translation stays as it is. */
export const translate = (direction: Direction, prebuilt: string, value: unknown): unknown =>
  translations.get(prebuilt)?.[direction]?.safeParse(value).data ?? value;
