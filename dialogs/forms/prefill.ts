import type { Entity } from '../../recognizers/recognizer.js';
import type { DialogContext } from '../dialog.js';
import type { AnswerContext } from '../prompts/answers/answer.js';
import { withAnswer, type Answers } from './answers.js';
import { objectionTo } from './check.js';
import type { Field } from './field.js';
import { answerContext, readValue } from './read-value.js';

export interface Prefilled {
  answers: Answers;
  /** Why a value was not taken, by field. */
  refused: ReadonlyMap<string, string>;
}

const withDescendants = (entity: Entity): Entity[] => [
  entity,
  ...(entity.children ?? []).flatMap(withDescendants),
];

/** The field that an entity is meant for: the one that fits it best, unless another fits as well. */
function fieldFor({ entity, role }: Entity, fields: readonly Field[]): Field | undefined {
  const fit = (field: Field): number => {
    if (field.entity !== undefined && field.entity !== entity) return 0;
    if (field.role !== undefined) return field.role === role ? 2 : 0;
    // A dialog of the app's may check more than the schema does, so it is passed over only on request.
    if (field.prompt && field.entity === undefined) return 0;
    if (field.name === role) return 2;
    return (field.entity ?? field.name) === entity && (role === undefined || field.entity !== undefined)
      ? 1
      : 0;
  };
  const best = Math.max(1, ...fields.map(fit));
  const [field, rival] = fields.filter((field) => fit(field) === best);
  return rival ? undefined : field;
}

function valueOf(field: Field, { value, text }: Entity, context: AnswerContext): unknown {
  const { kind, options } = field;
  if (!kind || (kind === 'boolean' && typeof value === 'boolean')) return value;
  if (options.some((option) => option.value === value)) return value;
  // An amount with a unit has its number one level down.
  const amount = typeof value === 'number' ? value : (value as { value?: unknown } | undefined)?.value;
  if (kind === 'number' && typeof amount === 'number') return amount;
  // Dates are read from the words, which lean and refuse as the question would.
  const verdicts = [value, text].flatMap((said) =>
    typeof said === 'string' ? readValue(field, said, context) : [],
  );
  return verdicts.find((verdict) => 'value' in verdict)?.value;
}

/** Nothing when the entities disagree or one cannot be read: "Friday or Saturday" is asked. */
function agreed(field: Field, values: unknown[]): unknown {
  if (values.length === 0 || values.includes(undefined)) return undefined;
  if (field.kind === 'multiChoice')
    return field.options.map(({ value }) => value).filter((value) => values.flat().includes(value));
  return new Set(values.map((value) => JSON.stringify(value))).size === 1 ? values[0] : undefined;
}

/** Takes the known values and the entities that the schema accepts. Call it in a step. */
export async function prefill(
  ctx: DialogContext,
  now: Date,
  fields: readonly Field[],
  known: object = {},
  entities: readonly Entity[] = [],
): Promise<Prefilled> {
  const given = new Map<string, unknown>(Object.entries(known));
  const found = entities
    .flatMap(withDescendants)
    .map((entity) => ({ entity, field: fieldFor(entity, fields) }));
  let answers: Answers = new Map();
  const refused = new Map<string, string>();
  for (const field of fields) {
    let value = given.get(field.name);
    if (value === undefined) {
      const own = found.filter((one) => one.field === field);
      value = agreed(
        field,
        own.map(({ entity }) => valueOf(field, entity, answerContext(ctx, now))),
      );
    }
    if (value === undefined) continue;
    const objection = await objectionTo(field, value, ctx.language);
    if (objection === undefined) answers = withAnswer(answers, field, value);
    else refused.set(field.name, objection);
  }
  return { answers, refused };
}
