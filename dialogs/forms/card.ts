import { isClipped } from '../prompts/choice-list.js';
import { answerTo, type Answers } from './answers.js';
import { localTime, type Reader } from './display.js';
import type { Field } from './field.js';

/** A choice set joins its values with commas, and what is submitted is trimmed. */
export const choiceId = (value: string | number): string =>
  String(value).replace(/[%,]|^\s|\s$/g, encodeURIComponent);

/** A date-time takes two inputs. */
export const timeId = ({ name }: Field): string => `${name}.time`;

function inputsFor(field: Field, value: unknown, reader: Reader): object[] {
  const { prompts, forms } = reader.language;
  const { name: id, label, kind, options } = field;
  // A card cannot hide an input, so one that may not apply is demanded only once it is known to.
  const required = !field.skippable && !field.when && kind !== 'multiChoice';
  const common = { id, label, ...(required && { isRequired: true, errorMessage: prompts.needInput }) };
  const input = (type: string, initial: unknown, more?: object): object => ({
    type,
    ...common,
    ...(initial !== undefined && { value: initial }),
    ...more,
  });
  const text = typeof value === 'string' ? value : undefined;

  switch (kind) {
    case 'number':
      return [input('Input.Number', typeof value === 'number' ? value : undefined)];
    case 'date':
      return [input('Input.Date', text)];
    case 'time':
      return [input('Input.Time', text?.slice(0, 5))];
    case 'dateTime':
    case 'isoDateTime': {
      const time = localTime(value, reader);
      return [
        input('Input.Date', time.toISODate() ?? undefined),
        input('Input.Time', time.toISOTime()?.slice(0, 5), { id: timeId(field), label: forms.timeOf(label) }),
      ];
    }
    case 'boolean': {
      // A toggle would say no for someone who overlooked it.
      const choices = [
        { title: prompts.yesLabel, value: 'true' },
        { title: prompts.noLabel, value: 'false' },
      ];
      return [
        input('Input.ChoiceSet', typeof value === 'boolean' ? String(value) : undefined, {
          choices,
          style: 'expanded',
        }),
      ];
    }
    case 'choice':
    case 'multiChoice': {
      const chosen = options.filter((option) => [value].flat().includes(option.value));
      const choices = options.map((option) => ({ title: option.label, value: choiceId(option.value) }));
      const initial = chosen.map((option) => choiceId(option.value)).join() || undefined;
      const isMultiSelect = kind === 'multiChoice';
      // A dropdown has one line for a choice.
      const look = options.some(({ label }) => isClipped(label))
        ? { style: 'expanded', wrap: true }
        : !isMultiSelect && { placeholder: prompts.pickOne };
      return [input('Input.ChoiceSet', initial, { choices, isMultiSelect, ...look })];
    }
    default:
      return [input('Input.Text', text)];
  }
}

/** An Adaptive Card 1.5 with the fields' inputs. What users wrote is only ever an input's value. */
export function formCard(fields: readonly Field[], answers: Answers, reader: Reader, title?: string): object {
  const heading = {
    type: 'RichTextBlock',
    inlines: [{ type: 'TextRun', text: title, weight: 'Bolder', size: 'Medium' }],
  };
  const inputs = fields.flatMap((field) =>
    inputsFor(field, answerTo(field, answers)?.value ?? field.default, reader),
  );
  return {
    type: 'AdaptiveCard',
    version: '1.5',
    body: [...(title ? [heading] : []), ...inputs],
    actions: [{ type: 'Action.Submit', title: reader.language.forms.submitLabel }],
  };
}
