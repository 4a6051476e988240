import { DateTime, type Zone } from 'luxon';
import type { core } from 'zod';
import { isRecord } from '../../recognizers/is-record.js';
import { definition } from '../schema-check.js';

type Schema = core.$ZodType;

const isBlank = (input: unknown): boolean =>
  input === undefined || input === null || (typeof input === 'string' && input.trim() === '');

/** A union's member that the input is meant for, told by the literal fields such as an action's name. */
function fits(schema: Schema, input: unknown): boolean {
  const def = definition(schema);
  if (def.type === 'literal') return def.values.some((value) => String(value) === String(input));
  if (def.type === 'number') return typeof fromText(schema, String(input)) === 'number';
  if (def.type !== 'object') return true;
  const literals = Object.entries(def.shape).filter(([, field]) => definition(field).type === 'literal');
  return isRecord(input) && literals.every(([key, field]) => fits(field, input[key]));
}

/** Whether the schema's object, or one of its alternatives, has that field. */
export function declares(schema: Schema, field: string): boolean {
  const def = definition(schema);
  if ('innerType' in def) return declares(def.innerType, field);
  switch (def.type) {
    case 'object':
      return Object.hasOwn(def.shape, field);
    case 'union':
      return def.options.some((option) => declares(option, field));
    case 'intersection':
      return declares(def.left, field) || declares(def.right, field);
    case 'pipe':
      return declares(def.in, field) || (definition(def.in).type === 'transform' && declares(def.out, field));
    case 'lazy':
      return declares(def.getter(), field);
    default:
      return false;
  }
}

/** Text that does not fit the type stays text, for the schema to refuse. */
function fromText(schema: Schema, text: string, zone?: Zone): unknown {
  const def = definition(schema);
  const trimmed = text.trim();
  switch (def.type) {
    case 'number':
      return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(trimmed) ? Number(trimmed) : text;
    case 'bigint':
      return /^-?\d{1,100}$/.test(trimmed) ? BigInt(trimmed) : text;
    case 'boolean':
      return /^(true|false)$/i.test(trimmed) ? trimmed.toLowerCase() === 'true' : text;
    case 'date': {
      const date = /^\d{4}-\d\d-\d\d/.test(trimmed) ? DateTime.fromISO(trimmed, { zone }) : undefined;
      return date?.isValid ? date.toJSDate() : text;
    }
    case 'literal':
    case 'enum':
      return [...(schema._zod.values ?? [])].find((value) => String(value) === text) ?? text;
    default:
      return text;
  }
}

/** Turns a card's inputs, which all arrive as strings, into the types that the schema expects. */
export function coerceInputs(schema: Schema, input: unknown, zone: Zone): unknown {
  const def = definition(schema);
  switch (def.type) {
    case 'optional':
    case 'default':
    case 'prefault':
      return isBlank(input) ? undefined : coerceInputs(def.innerType, input, zone);
    case 'nullable':
      return isBlank(input) ? null : coerceInputs(def.innerType, input, zone);
    case 'readonly':
    case 'catch':
    case 'nonoptional':
      return coerceInputs(def.innerType, input, zone);
    case 'pipe':
      return coerceInputs(def.in, input, zone);
    case 'lazy':
      return coerceInputs(def.getter(), input, zone);
    case 'intersection':
      return coerceInputs(def.right, coerceInputs(def.left, input, zone), zone);
    case 'union': {
      const member =
        def.options.find((option) => option._zod.values?.has(input as string)) ??
        def.options.find((option) => fits(option, input));
      return member ? coerceInputs(member, input, zone) : input;
    }
    case 'object': {
      if (!isRecord(input)) return input;
      const given = new Map(Object.entries(input));
      for (const [key, field] of Object.entries(def.shape)) {
        const value = coerceInputs(field, given.get(key), zone);
        if (value === undefined) given.delete(key);
        else given.set(key, value);
      }
      return Object.fromEntries(given);
    }
    case 'array': {
      const items = isBlank(input) ? [] : typeof input === 'string' ? input.split(',') : input;
      return Array.isArray(items) ? items.map((item) => coerceInputs(def.element, item, zone)) : input;
    }
    default:
      if (isBlank(input) && !schema._zod.values?.has(input as string)) return undefined;
      return typeof input === 'string' ? fromText(schema, input, zone) : input;
  }
}
