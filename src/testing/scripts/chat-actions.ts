import { isRecord } from '../../../recognizers/is-record.js';
import { accountOf, addressed, BOT, typed } from '../activities.js';
import { timeOf } from '../seat.js';
import { membersOf, STANDALONE, type Block } from './chat-blocks.js';
import { emitIn } from './chat-outside.js';
import { attachmentIn, durationOf, jsonIn, tagOf, textOf, unescaped } from './chat-tags.js';
import { ScriptError, type Exchange } from './script.js';

const PERSONS_TAGS = [
  'typing',
  'delay',
  'text',
  'click',
  'submit',
  'value',
  'event',
  'attachment',
  ...STANDALONE,
];

/** Gives a bad value's error its place in the file. */
export function at<Value>(place: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof RangeError ? new ScriptError(place, error.message) : error;
  }
}

/** What a block that is not the bot's does. */
export async function actionIn(block: Block, file: string, botName: string): Promise<Exchange['act']> {
  const { place, tags, person } = block;
  const stray = tags.find(({ name }) => !PERSONS_TAGS.includes(name));
  if (stray) throw new ScriptError(place, `the ${stray.name} tag belongs in a message of the bot.`);
  const [wait, update, emit, blocker, click, submit, value, event] =
    'wait conversationupdate emit block click submit value event'
      .split(' ')
      .map((name) => tagOf(block, name));

  if (emit) return emitIn(emit, place);
  if (blocker)
    return (conversation, seat) => Promise.resolve(conversation.block({ ...seat, name: blocker.argument }));
  if (wait) {
    const isTime = /^\d{4}-/.test(wait.argument);
    const ms = at(place, () => (isTime ? timeOf : durationOf)(wait.argument));
    return (conversation) => conversation.advance(isTime ? ms : conversation.rig.now + ms);
  }
  if (update) {
    const [membersAdded, membersRemoved] = (['added', 'removed'] as const).map((change) =>
      membersOf(update, change).map((name) =>
        ['bot', botName.toLowerCase()].includes(name.toLowerCase()) ? BOT : accountOf(name),
      ),
    );
    if (update.argument === '') return (conversation, seat) => conversation.open(seat);
    return (conversation, seat) =>
      conversation.send(addressed({ type: 'conversationUpdate', membersAdded, membersRemoved }, seat));
  }

  const text = textOf(block);
  const who = person === undefined ? {} : { name: person };
  if (click ?? submit) {
    const inputs = submit ? jsonIn(submit, place) : {};
    if (!isRecord(inputs))
      throw new ScriptError(place, 'the submit tag must hold an object, as in {"seats": 2}.');
    if (text)
      throw new ScriptError(
        place,
        `a click has no text, so ${JSON.stringify(text)} needs a line of its own.`,
      );
    const button = click && unescaped(click.argument);
    return (conversation, seat) => conversation.press({ ...seat, ...who }, { button, inputs });
  }
  const files = tags.filter(({ name }) => name === 'attachment');
  const extras = {
    ...(event && { type: 'event', name: event.argument }),
    ...(value && { value: jsonIn(value, place) }),
    ...(files.length > 0 && {
      attachments: await Promise.all(files.map((tag) => attachmentIn(tag, file, place))),
    }),
  };
  return (conversation, seat) =>
    Object.keys(extras).length === 0
      ? conversation.say({ ...seat, ...who }, text)
      : conversation.send(addressed({ ...(text && typed(text, seat)), ...extras }, { ...seat, ...who }));
}
