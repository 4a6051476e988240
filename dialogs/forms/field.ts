import type { core } from 'zod';
import { MisuseError } from '../errors.js';
import type { Option } from '../../recognizers/reader/options/names.js';
import { optionsOf, type Choice } from '../prompts/choices.js';
import type { FieldOptions } from './options.js';
import { definition } from '../schema-check.js';
import { shapeOf, type Shape } from './shape.js';

export type Values = Record<string, unknown>;
type Settings = Omit<FieldOptions<unknown, Values>, 'choices'> & {
  choices?: readonly Choice<string | number>[];
};

export interface Field extends Shape, Settings {
  name: string;
  schema: core.$ZodType;
  label: string;
  skippable: boolean;
  options: Option<string | number>[];
  /** Changes when an answer given before a deploy would no longer fit. */
  version: string;
}

/** `returnDate` and `return_date` are "Return date". */
export function inWords(key: string): string {
  const words = key
    .replace(/(?<=\p{Ll})\p{Lu}/gu, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/[_-]+/g, ' ');
  return words.trim().replace(/^./u, (first) => first.toUpperCase());
}

function fieldOf(name: string, schema: core.$ZodType, settings: Settings = {}): Field {
  const shape = shapeOf(schema);
  const { kind, type, values, description, empty } = shape;
  const { choices = values, when, skippable = !!empty && !when, version } = settings;
  const refuse = (problem: string): never => {
    throw new MisuseError(`form: the field "${name}" ${problem}`);
  };
  if (!kind && !settings.prompt) {
    refuse(
      `is of type ${type}, for which there is no built-in prompt. Give it a dialog in fields.${name}.prompt, ` +
        'or make it a string, number, boolean, enum, array of an enum, z.iso.date() or z.date().',
    );
  }
  if (!empty && (when || skippable))
    refuse('may go unanswered, so its schema needs .optional(), .nullable() or .default().');
  if (choices && !values) refuse('has choices, so its schema must be an enum or an array of one.');
  const options = choices ? optionsOf('choice', choices) : [];
  const stray = options.find(({ value }) => !values?.includes(value));
  if (stray)
    refuse(`offers "${stray.value}", which its schema does not have. Add it there, or drop the choice.`);

  const asks = /\?\s*$/.test(description ?? '');
  const label = settings.label ?? (asks ? undefined : description) ?? inWords(name);
  if (label.trim() === '') refuse(`has no name to show. Give it one in fields.${name}.label.`);
  return {
    ...shape,
    ...settings,
    name,
    schema,
    label,
    question: settings.question ?? (asks ? description : undefined),
    skippable,
    options,
    // A time is stored as text, and the answers that were given while it was asked as text still fit.
    version: `${kind === 'time' ? 'text' : (kind ?? type)}${version === undefined ? '' : `:${version}`}`,
  };
}

export function fieldsOf(schema: core.$ZodType, given: object = {}): Field[] {
  const def = definition(schema);
  if (def.type === 'pipe') return fieldsOf(def.in, given);
  if (def.type === 'readonly') return fieldsOf(def.innerType, given);
  if (def.type !== 'object' || Object.keys(def.shape).length === 0)
    throw new MisuseError('form needs a z.object({ … }) with at least one field.');

  const settings = new Map(Object.entries(given as Record<string, Settings | undefined>));
  const stray = [...settings.keys()].find((name) => !Object.hasOwn(def.shape, name));
  if (stray !== undefined) {
    throw new MisuseError(
      `form: fields.${stray} is not in the schema, which has ${Object.keys(def.shape).join(', ')}.`,
    );
  }
  const fields = Object.entries(def.shape).map(([name, field]) => fieldOf(name, field, settings.get(name)));
  const adrift = fields.find(
    ({ after, kind }, index) =>
      after !== undefined &&
      !(
        kind === 'date' &&
        fields.slice(0, index).some((other) => other.name === after && other.kind === 'date')
      ),
  );
  if (adrift)
    throw new MisuseError(
      `form: fields.${adrift.name}.after must be on a z.iso.date() field, and name an earlier one.`,
    );
  const labels = fields.map(({ label }) => label.trim().toLowerCase());
  const twice = fields.find((_, index) => labels.indexOf(labels[index] ?? '') < index);
  if (twice) {
    throw new MisuseError(
      `form: two fields are called "${twice.label}". Give one another name in fields.${twice.name}.label.`,
    );
  }
  return fields;
}
