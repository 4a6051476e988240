import { DateTime } from 'luxon';
import { z } from 'zod';
import { zoneOf } from '../../recognizers/prebuilt/conventions.js';
import type { DialogContext } from '../dialog.js';
import { coerceInputs } from '../prompts/coerce-inputs.js';
import { prompt } from '../prompts/prompt.js';
import { answerTo, blankOf, entriesOf, withAnswer, type Answers } from './answers.js';
import { choiceId, formCard, timeId } from './card.js';
import { objectionTo, parse, type Definition, type Problem } from './check.js';
import { about, type Reader } from './display.js';
import type { Field } from './field.js';
import { asTime } from './reading/read-value.js';
import type { Prefilled } from './prefill.js';

type Inputs = ReadonlyMap<string, unknown>;
type Read = { value: unknown } | { problem: string };

const scalars = { number: z.number(), boolean: z.boolean() };

function readInput(field: Field, inputs: Inputs, { timeZone, language: { prompts } }: Reader): Read {
  const zone = zoneOf(timeZone);
  const given = [field.name, timeId(field)].map((id) => inputs.get(id) ?? '');
  if (given.some((input) => typeof input === 'object')) return { problem: prompts.invalid };
  const [text = '', clock = ''] = given.map((input) =>
    (input as string | number | boolean).toString().trim(),
  );
  const { kind, options } = field;
  if (kind === 'dateTime' || kind === 'isoDateTime') {
    if (text === '' && clock === '') return { value: undefined };
    if (text === '' || clock === '') return { problem: text === '' ? prompts.needDay : prompts.needTime };
    const time = DateTime.fromISO(`${text}T${clock}`, { zone });
    if (!time.isValid) return { problem: prompts.noSuchTime };
    if (!time.toISOTime().startsWith(clock.slice(0, 5))) return { problem: prompts.skippedTime };
    return { value: kind === 'dateTime' ? time.toJSDate() : time.toJSDate().toISOString() };
  }
  if (text === '') return { value: blankOf(field) };
  if (kind === 'choice' || kind === 'multiChoice') {
    const ids = new Set(kind === 'choice' ? [text] : text.split(','));
    const values = options.map(({ value }) => value).filter((value) => ids.has(choiceId(value)));
    if (values.length < ids.size) return { problem: prompts.choiceGone };
    return { value: kind === 'choice' ? values[0] : values };
  }
  if (kind === 'time') return { value: asTime(field, text) };
  if (kind !== 'number' && kind !== 'boolean') return { value: text };
  const value = coerceInputs(scalars[kind], text, zone);
  return typeof value === 'string'
    ? { problem: kind === 'number' ? prompts.needNumber : prompts.needYesOrNo }
    : { value };
}

async function readCard(
  form: Definition<unknown>,
  onCard: readonly Field[],
  inputs: Inputs,
  known: Answers,
  reader: Reader,
): Promise<{ answers: Answers; problems: Problem[] }> {
  let answers: Answers = new Map([...known].filter(([name]) => !onCard.some((field) => field.name === name)));
  const problems: Problem[] = [];
  const applying = (): Field[] => entriesOf(form.fields, answers).map(({ field }) => field);
  for (const field of onCard) {
    if (!applying().includes(field)) continue;
    const read = readInput(field, inputs, reader);
    const message = 'value' in read ? await objectionTo(field, read.value, reader.language) : read.problem;
    if (message !== undefined) problems.push({ name: field.name, message });
    // A refused value is kept too, so that the rules across fields can be checked in the same go.
    if ('value' in read) answers = withAnswer(answers, field, read.value);
  }
  // A problem that the card may be unable to mend is left to the summary.
  if (!applying().every((field) => onCard.includes(field))) return { answers, problems };
  const parsed = await parse(form, answers, reader.language);
  const further = ('problems' in parsed ? parsed.problems : []).filter(
    ({ name }) => !problems.some((problem) => problem.name === name),
  );
  const place = ({ name }: Problem): number => onCard.findIndex((field) => field.name === name);
  return { answers, problems: [...problems, ...further].sort((one, other) => place(one) - place(other)) };
}

/** Gives the answers, and whether the user saw all that apply on the card. */
export async function askCard(
  ctx: DialogContext,
  form: Definition<unknown>,
  { answers: known, refused }: Prefilled,
): Promise<{ answers: Answers; complete: boolean }> {
  // Recorded, so that a field which a deploy adds is not demanded of a card that lacks it.
  const fitting = (): Map<string, string> =>
    new Map(form.fields.filter((field) => !field.prompt).map(({ name, version }) => [name, version]));
  const shown = await ctx.step('$inputs', fitting, { readOnly: true });
  const onCard = form.fields.filter(({ name, version }) => shown.get(name) === version);
  if (onCard.length === 0) return { answers: known, complete: false };

  const schema = z.custom<object>().transform(async (inputs, context) => {
    const { answers, problems } = await readCard(form, onCard, new Map(Object.entries(inputs)), known, ctx);
    for (const { name, message } of problems)
      context.addIssue({ code: 'custom', message, path: name ? [name] : [] });
    return answers;
  });
  for (const field of onCard) {
    const objection = refused.get(field.name);
    if (objection !== undefined) ctx.send(about(field, objection));
  }
  const answers = await ctx.call('$card', prompt.card(formCard(onCard, known, ctx, form.title), schema));
  const complete = entriesOf(form.fields, answers).every(
    ({ field }) => onCard.includes(field) && answerTo(field, answers),
  );
  return { answers, complete };
}
