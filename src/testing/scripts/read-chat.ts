import { distance } from 'fastest-levenshtein';
import { seatOf, timeOf, type Setting } from '../seat.js';
import { actionIn, at } from './chat-actions.js';
import { ChatBlocks, STANDALONE, type Block } from './chat-blocks.js';
import { changeIn } from './chat-outside.js';
import { chatReply, isSilent, showsCard, writeReply, type ChatReply } from './chat-replies.js';
import { durationOf, tagOf, unescaped } from './chat-tags.js';
import { ScriptError, stillTrue, type Exchange, type Script } from './script.js';

interface ChatExchange extends Exchange<ChatReply> {
  /** The offset of the line after its action, where its replies start. */
  after: number;
}

function settingIn({ settings, people }: ChatBlocks): Pick<Script, 'setting' | 'startsAt'> {
  const setting: Setting = people.length > 1 ? { group: true } : {};
  let startsAt: number | undefined;
  for (const [key, { value, place }] of settings) {
    if (key === 'group' && !/^(true|false)$/i.test(value))
      throw new ScriptError(place, 'group is true or false.');
    if (key === 'group') setting.group = value.toLowerCase() === 'true';
    else if (key === 'now') startsAt = at(place, () => timeOf(value));
    else if (key !== 'bot') Object.assign(setting, { [key === 'timezone' ? 'timeZone' : key]: value });
    at(place, () => seatOf('', setting));
  }
  return { setting, startsAt };
}

const delayOf = ({ tags, place }: Block): number =>
  tags
    .filter(({ name }) => name === 'delay')
    .reduce((sum, { argument }) => sum + at(place, () => durationOf(argument.replace(/^\d+$/, '$&ms'))), 0);

/** Reads a file in the chatdown format. */
export async function readChat(file: string, source: string): Promise<Script> {
  const parsed = new ChatBlocks(file, source);
  const { blocks, people, botName } = parsed;
  const [first] = blocks;
  const opening: ChatExchange = {
    place: first?.place ?? file,
    act: (conversation, seat) => conversation.open(seat),
    expected: [],
    after: first?.start ?? 0,
  };
  const exchanges: ChatExchange[] = [];

  for (const block of blocks) {
    const current = exchanges.at(-1) ?? opening;
    const { place, tags } = block;
    const alone = tags.find(({ name }) => STANDALONE.includes(name));
    if (alone && !isSilent({ ...block, tags: tags.filter((tag) => tag !== alone) }))
      throw new ScriptError(
        place,
        `the ${alone.name} tag needs a line of its own, and the next line a speaker.`,
      );
    const delay = delayOf(block);
    const earlier = current.until?.bind(current);
    if (delay > 0) current.until = (now) => (earlier?.(now) ?? now) + delay;

    if (alone?.name === 'error') current.error = unescaped(alone.argument);
    else if (alone?.name === 'edited' || alone?.name === 'removed')
      (current.checks ??= []).push(changeIn(alone));
    else if (isSilent(block) && (block.isBot || tags.length > 0)) continue;
    else if (!block.isBot || alone) {
      exchanges.push({
        place,
        act: await actionIn(block, file, botName),
        expected: [],
        after: block.end + 1,
      });
    } else {
      // A card that directly follows a text is part of it, in scripts as in replies.
      const before = current.expected.at(-1)?.blocks ?? [];
      const hasText = (block: Block): boolean => block.text !== '' || tagOf(block, 'text') !== undefined;
      const joins = !hasText(block) && showsCard(block) && before.some(hasText) && !before.some(showsCard);
      if (joins) current.expected.pop();
      current.expected.push(await chatReply(joins ? [...before, block] : [block], file, source));
    }
  }
  return {
    ...settingIn(parsed),
    user: people[0] ?? 'user',
    opening,
    exchanges,
    rerecord: () => rerecord(source, parsed, [opening, ...exchanges]),
  };
}

/** A line such as `usr: yes` is read as part of the reply above it, and would be lost with that reply. */
function refuseMisspeltSpeaker(
  { text, place }: Block,
  { people }: ChatBlocks,
  { actual = [] }: Exchange,
): void {
  for (const [line, label = ''] of text.matchAll(/(?<=\n)\s*([^\s:]+):.*/g)) {
    const meant = ['user', ...people].find(
      (name) => distance(name.toLowerCase(), label.toLowerCase()) <= name.length / 2,
    );
    if (meant && !actual.some((reply) => reply.text.includes(`${label}:`))) {
      throw new ScriptError(
        place,
        `is ${JSON.stringify(line.trim())} a message of ${meant}? Correct the name, or delete the line.`,
      );
    }
  }
}

/** Changes only the replies that differ, so that comments, spacing and wildcards stay. */
function rerecord(source: string, parsed: ChatBlocks, exchanges: ChatExchange[]): string {
  const edits: { start: number; end: number; text: string }[] = [];
  for (const exchange of exchanges) {
    const pairs = stillTrue(exchange);
    let start = exchange.after;
    for (const [reply, kept] of pairs) {
      if (kept) start = Math.max(...kept.blocks.map(({ end }) => end + 1));
      else edits.push({ start, end: start, text: `${writeReply(reply, parsed)}\n` });
    }
    const dropped = exchange.expected.filter((expected) => !pairs.some(([, kept]) => kept === expected));
    for (const block of dropped.flatMap(({ blocks }) => blocks)) {
      refuseMisspeltSpeaker(block, parsed, exchange);
      const delay = delayOf(block);
      edits.push({
        start: block.start,
        end: block.end + 1,
        text: delay > 0 ? `bot: [Delay=${delay}]\n` : '',
      });
    }
  }
  const lines = source.endsWith('\n') ? source : `${source}\n`;
  let text = '';
  let copied = 0;
  for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    text += lines.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return text + lines.slice(copied);
}
