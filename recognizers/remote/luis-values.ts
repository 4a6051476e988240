import { z } from 'zod';

// An entity's `value` is LUIS v2's resolution, whichever recognizer found it. LUIS v3 spells the same
// facts another way; these are the translations, both ways.

/** `builtin.datetimeV2.date` is an instance of the entity that a model calls `datetimeV2`. */
export function entityName(type: string): string {
  const name = /^builtin\.([^.]+)/.exec(type)?.[1] ?? type;
  return name === 'currency' ? 'money' : name;
}

/** LUIS v2 gives a place no resolution; its kind is the end of its type. */
export function placeValue(type: string, text: string): { type: string; value: string } | undefined {
  const kind = /^builtin\.geographyV2\.(.+)/.exec(type)?.[1];
  return kind === undefined ? undefined : { type: kind, value: text };
}

interface Translation {
  toV2: z.ZodType;
  toV3: z.ZodType;
}

const numeric = z.union([z.number(), z.string().transform((text) => parseFloat(text.replace(',', '.')))]);
const numberInV3 = z.object({ value: numeric }).transform(({ value }) => value);

export const numberResolution = (value: number): { subtype: string; value: string } => ({
  subtype: Number.isInteger(value) ? 'integer' : 'decimal',
  value: String(value),
});

const quantity: Translation = {
  toV2: z
    .object({ number: z.number().nullish(), units: z.string().optional(), unit: z.string().optional() })
    .transform(({ number, units, unit }) => ({ unit: units ?? unit, value: number?.toString() ?? null })),
  toV3: z
    .object({ value: numeric.nullish(), unit: z.string() })
    .transform(({ value, unit }) => ({ number: value ?? undefined, units: unit })),
};

const verbatim: Translation = {
  toV2: z.string().transform((value) => ({ value })),
  toV3: z.object({ value: z.string() }).transform(({ value }) => value),
};

const datetime: Translation = {
  toV2: z
    .object({
      type: z.string(),
      values: z.array(z.object({ timex: z.string(), resolution: z.array(z.looseObject({})).default([{}]) })),
    })
    .transform(({ type, values }) => ({
      values: values.flatMap(({ timex, resolution }) =>
        resolution.map((reading) => ({ timex, type, ...reading })),
      ),
    })),
  toV3: z
    .object({ values: z.array(z.looseObject({ timex: z.string(), type: z.string() })) })
    .transform(({ values }) => ({
      type: values[0]?.type,
      values: [...new Set(values.map(({ timex }) => timex))].map((timex) => ({
        timex,
        resolution: values
          .filter((reading) => reading.timex === timex)
          .map((reading) =>
            Object.entries(reading).filter(([field]) => field !== 'timex' && field !== 'type'),
          )
          .map((fields) => Object.fromEntries(fields)),
      })),
    })),
};

const position = z.object({ offset: numeric, relativeTo: z.string() });

const translations = new Map<string, Translation>(
  Object.entries({
    number: { toV2: z.number().transform(numberResolution), toV3: numberInV3 },
    ordinal: { toV2: z.number().transform((value) => ({ value: String(value) })), toV3: numberInV3 },
    percentage: { toV2: z.number().transform((value) => ({ value: `${value}%` })), toV3: numberInV3 },
    ordinalV2: { toV2: position.transform((at) => ({ ...at, offset: String(at.offset) })), toV3: position },
    datetimeV2: datetime,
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
export const fromV3Value = (prebuilt: string, value: unknown): unknown =>
  translations.get(prebuilt)?.toV2.safeParse(value).data ?? value;

export const toV3Value = (prebuilt: string, value: unknown): unknown =>
  translations.get(prebuilt)?.toV3.safeParse(value).data ?? value;
