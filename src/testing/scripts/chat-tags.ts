import { readFile } from 'node:fs/promises';
import { basename, dirname, extname, resolve } from 'node:path';
import type { Attachment } from '../../../dialogs/message.js';
import { ADAPTIVE_CARD } from '../../channels/cards.js';
import type { Block, Tag } from './chat-blocks.js';
import { readText } from './read-text.js';
import { ScriptError } from './script.js';

export const tagOf = ({ tags }: Block, name: string): Tag | undefined =>
  tags.find((tag) => tag.name === name);

export function jsonIn({ name, argument }: Tag, place: string): unknown {
  try {
    return JSON.parse(argument);
  } catch (error) {
    throw new ScriptError(
      place,
      `the ${name} tag must hold JSON, with straight quotes. ${(error as Error).message}`,
    );
  }
}

/** The message's text. A `[Text="…"]` tag holds what cannot be written plainly. */
export function textOf(block: Block): string {
  const tag = tagOf(block, 'text');
  const text = tag ? jsonIn(tag, block.place) : block.text;
  if (typeof text === 'string' && !(tag && block.text)) return text;
  throw new ScriptError(block.place, 'a text tag holds the whole text, in quotes.');
}

export const unescaped = (text: string): string => text.replace(/\\([[\]|\\])/g, '$1');
export const escaped = (text: string): string =>
  text.replace(/[[\]|\\]/g, '\\$&').replace(/(?![\r\n])\p{Cc}/gu, ' ');

export const titlesIn = (list: string): string[] =>
  (list.match(/(?:\\.|[^|])+/gs) ?? []).map((title) => unescaped(title.trim()));

const UNIT_MS = new Map([
  [/^(ms|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hours?)$/, 3600_000],
  [/^(d|days?)$/, 86_400_000],
]);

/** The milliseconds in a text such as `1h 30m`. */
export function durationOf(text: string): number {
  let total = 0;
  const rest = text
    .toLowerCase()
    .replace(/(\d+(?:\.\d{1,2})?)\s*([a-z]+)/g, (_, count: string, unit: string) => {
      total += Number(count) * ([...UNIT_MS].find(([name]) => name.test(unit))?.[1] ?? NaN);
      return '';
    });
  if (rest.trim() === '' && text.trim() !== '' && Number.isFinite(total)) return Math.round(total);
  throw new RangeError(`${JSON.stringify(text)} is not a duration such as 30s, 10m, 1h 30m or 2d.`);
}

const TYPES = new Map([
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.gif', 'image/gif'],
  ['.pdf', 'application/pdf'],
  ['.txt', 'text/plain'],
  ['.json', 'application/json'],
]);

/** `[Attachment=path-or-URL type]`. A path counts from the script's folder; a URL is not fetched. */
export async function attachmentIn({ argument }: Tag, file: string, place: string): Promise<Attachment> {
  const [, given = '', type] = /^(.*?\.\w+)\s+(\w+card|[\w.+-]+\/[\w.+-]+)$/is.exec(argument) ?? [];
  const target = (given || argument).replaceAll('\\', '/');
  const card = type?.toLowerCase().replace(/^(\w+)card$/, 'application/vnd.microsoft.card.$1');
  const contentType = card ?? TYPES.get(extname(target).toLowerCase()) ?? 'application/octet-stream';
  const name = basename(target);
  if (/^https?:/i.test(target)) return { contentType, contentUrl: target, name };
  const path = resolve(dirname(file), target);
  try {
    if (contentType === ADAPTIVE_CARD || extname(target).toLowerCase() === '.json')
      return { contentType, content: JSON.parse(await readText(path)), name };
    return { contentType, contentUrl: `data:${contentType};base64,${await readFile(path, 'base64')}`, name };
  } catch (error) {
    throw new ScriptError(place, `cannot read the attachment ${target}. ${(error as Error).message}`);
  }
}
