import { DateTime } from 'luxon';
import type { Message, Reply } from '../../dialogs/message.js';
import { isRecord } from '../../recognizers/is-record.js';
import { conventionsOf } from '../../recognizers/prebuilt/conventions.js';
import { elementsOf, submits, type Element } from './cards.js';
import { plainText, type CardWording, type Outcome } from './closed-card.js';

interface Reader {
  locale: string;
  language: CardWording;
}

/** An input's value as the person saw it, not as it was sent. */
function shownIn({ type, style, choices, valueOn = 'true' }: Element, value: string, reader: Reader): string {
  const { prompts } = reader.language;
  if (/^password$/i.test(String(style))) return '••••••';
  if (type === 'Input.Toggle') return value === valueOn ? prompts.yesLabel : prompts.noLabel;
  if (type === 'Input.ChoiceSet') {
    const titles = new Map(elementsOf(choices).map((choice) => [choice.value, String(choice.title)]));
    const chosen = titles.has(value) ? [value] : value.split(',');
    return chosen.map((one) => titles.get(one) ?? one).join(', ');
  }
  if (type !== 'Input.Date' && type !== 'Input.Time') return value;
  const time = DateTime.fromISO(value, { zone: 'UTC', locale: conventionsOf(reader.locale).locale });
  if (!time.isValid) return value;
  return time.toLocaleString(type === 'Input.Date' ? DateTime.DATE_HUGE : DateTime.TIME_SIMPLE);
}

/** What a card submitted, for people to read: its inputs under their labels, and the button if that was a choice. */
export function describeSubmission(
  question: Reply | undefined,
  { value: submitted, verb }: Pick<Message, 'value' | 'verb'>,
  reader: Reader,
): Outcome {
  if (!isRecord(submitted) || typeof question !== 'object') return [];
  const elements = elementsOf(question.attachments);
  const inputs = elements.flatMap((input) => {
    const { type, id, label, title, placeholder } = input;
    const value = typeof id === 'string' && String(type).startsWith('Input.') ? submitted[id] : undefined;
    if ((typeof value !== 'string' && typeof value !== 'number') || value === '') return [];
    const name = (type === 'Input.Toggle' ? (title ?? label) : label) ?? placeholder ?? id;
    return { label: plainText(String(name)), text: shownIn(input, String(value), reader) };
  });

  const carried = ({ data, verb: own }: Element): boolean =>
    (verb === undefined || verb === own) &&
    Object.entries(isRecord(data) ? data : {}).every(
      ([key, value]) => JSON.stringify(value) === JSON.stringify(submitted[key]),
    );
  const buttons = elements.filter(submits);
  const [clicked, ambiguous] = buttons.filter(carried);
  const saysNothing = buttons.length === 1 && inputs.length > 0;
  if (ambiguous || saysNothing || typeof clicked?.title !== 'string') return inputs;
  return [{ label: reader.language.notices.cardAnswer, text: clicked.title }, ...inputs];
}
