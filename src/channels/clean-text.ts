import { decodeHTMLStrict } from 'entities';
import { z } from 'zod';
import type { Person } from '../../dialogs/message.js';
import type { IncomingActivity } from './activity.js';

const mentionSchema = z.object({
  mentioned: z.object({ id: z.string(), name: z.string().nullish() }),
  text: z.string().nullish(),
});

// Bounded, so that text full of unclosed tags is still read in linear time.
const MENTION_TAG = /<at(?: [^<>]{0,100})?>(.{0,300}?)<\/at>/gis;
// Stands for a quoted message. One that the person typed arrives escaped.
const QUOTE_TAG = /[ \t]?<quoted\s[^<>]{0,300}>(?:<\/quoted>)?[ \t]?/gi;
const sameName = (name: string): string => decodeHTMLStrict(name).replace(/\s+/g, ' ').trim();

/** The text as the person saw it, less the bot's own mention, and the other people whom it mentions. */
export function cleanText(activity: IncomingActivity): { text: string; mentions: Person[] } {
  const bot = activity.recipient;
  const mentions = (activity.entities ?? [])
    .filter(({ type }) => typeof type === 'string' && type.toLowerCase() === 'mention')
    .flatMap((entity) => mentionSchema.safeParse(entity).data ?? []);
  const unmatched = mentions.map(({ mentioned, text }) => ({
    isBot: mentioned.id === bot?.id,
    names: [text?.replace(MENTION_TAG, '$1'), mentioned.name].flatMap((name) => (name ? sameName(name) : [])),
  }));
  const botNames = [
    ...unmatched.flatMap(({ isBot, names }) => (isBot ? names : [])),
    sameName(bot?.name ?? ''),
  ];

  // Tags and entities come in the same order, which tells the bot from a person of the same name.
  const isBot = (name: string): boolean => {
    const index = unmatched.findIndex(({ names }) => names.includes(name));
    return index < 0 ? botNames.includes(name) : (unmatched.splice(index, 1)[0]?.isBot ?? false);
  };

  const pieces = [''];
  const append = (text: string): void => void pieces.push((pieces.pop() ?? '') + text);
  // Only Teams sends HTML; elsewhere "&amp;" and "<at>" are what the person typed.
  const isHtml = activity.channelId === 'msteams';
  const raw = (isHtml ? activity.text?.replace(QUOTE_TAG, ' ') : activity.text) ?? '';
  (isHtml || mentions.length > 0 ? raw.split(MENTION_TAG) : [raw]).forEach((part, index) => {
    if (index % 2 === 0) append(isHtml ? decodeHTMLStrict(part).replaceAll('\u00a0', ' ') : part);
    else if (isBot(sameName(part))) pieces.push('');
    else append(sameName(part));
  });
  // "@Bot, add milk": the comma went with the name.
  const leading = pieces.length > 1 && pieces[0]?.trim() === '';
  const text = pieces
    .map((piece) => piece.trim())
    .filter(Boolean)
    .join(' ');

  const others = mentions.filter(({ mentioned }) => mentioned.id !== bot?.id);
  return {
    text: leading ? text.replace(/^[,:]\s+/, '') : text,
    mentions: others.map(({ mentioned: { id, name } }) => (name ? { id, name: sameName(name) } : { id })),
  };
}
