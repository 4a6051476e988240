// The tags for what happens outside a chat: an event, a block, and the bot's changes to what it has sent.

import type { Conversation } from '../conversation.js';
import { showReply } from '../replies.js';
import type { MessageChange } from '../screen.js';
import type { Tag } from './chat-blocks.js';
import { jsonIn, unescaped } from './chat-tags.js';
import { ScriptError, type Exchange } from './script.js';
import { contains, fits } from './wildcards.js';

/** `[Emit=name key payload]`. A key with a wildcard stands for the latest that fits and that a dialog has waited for. */
export function emitIn(tag: Tag, place: string): Exchange['act'] {
  const [, name, pattern = '', argument = ''] = /^(\S+)\s+(\S+)\s+(.+)$/s.exec(tag.argument) ?? [];
  if (!name)
    throw new ScriptError(
      place,
      'the emit tag holds an event, a key and JSON, as in [Emit=paid 7 {"sum": 5}].',
    );
  const payload = jsonIn({ ...tag, argument }, place);
  return (conversation) => {
    const { events, stubs } = conversation.rig;
    const event = events.find((listed) => listed.name === name);
    if (!event) throw conversation.failure(`The bot has no event ${JSON.stringify(name)}.`);
    const awaited = stubs.awaited.findLast((wait) => wait.event === name && fits(pattern, wait.key));
    if (!awaited && pattern.includes('{*}'))
      throw conversation.failure(`No dialog has waited for ${JSON.stringify(name)} with such a key.`);
    return conversation.emit(event, awaited?.key ?? pattern, payload);
  };
}

/** `[Edited=text]` or `[Removed=text]`. */
export const changeIn =
  ({ name, argument }: Tag) =>
  (conversation: Conversation, changes: MessageChange[]): void => {
    const text = unescaped(argument);
    const seen = changes.filter(({ kind }) => kind === name).map(({ message }) => showReply(message));
    if (seen.some((shown) => contains(text, shown))) return;
    const others = seen.length > 0 ? `These were: ${JSON.stringify(seen)}.` : 'None was.';
    throw conversation.failure(`A message with ${JSON.stringify(text)} was to be ${name}. ${others}`);
  };
