import { ModelError, quote } from '../model-error.js';
import { isLuisPrebuilt } from '../prebuilt.js';
import type { Line } from './parse-lu.js';

const TYPES = ['ml', 'list', 'regex', 'prebuilt', 'composite', 'patternany', 'phraselist', 'intent'] as const;
const NAME = /^(?:"[^"]*"|'[^']*'|[^\s(]+)/;

/** The first line of a definition, in either syntax. */
export interface Header {
  type?: (typeof TYPES)[number] | 'alterations' | 'unknown';
  name: string;
  /** A phrase list has its flags here. */
  roles: string[];
  features: string[];
  /** What follows `=`: a regular expression, or a composite's parts. */
  value: string;
  /** In the old syntax, the one value of a list that this definition gives synonyms for. */
  item?: string;
}

const unquote = (text: string): string => text.trim().replace(/^["']|["']$/g, '');

export const splitList = (text: string): string[] => text.split(/[,;]/).map(unquote).filter(Boolean);

export const parseHeader = (line: Line): Header =>
  line.text.startsWith('$') ? parseOld(line) : parseNew(line);

/** `@ type name hasRoles a, b usesFeatures c = value`, of which only the name is required. */
function parseNew({ text, place }: Line): Header {
  const valueAt = text.search(/=|\s[/[]/);
  const head = (valueAt < 0 ? text : text.slice(0, valueAt)).slice(1).trim();
  const value = valueAt < 0 ? '' : text.slice(valueAt + 1).trim();
  const word = /^(\w+)\s+(?!\s|(?:hasRoles?|usesFeatures?)\s)/i.exec(head)?.[1]?.toLowerCase();
  const type = word === 'simple' ? 'ml' : TYPES.find((known) => known === word);
  const [declaration = '', features = ''] = (type ? head.slice(word?.length) : head)
    .trim()
    .split(/\suses?Features?\s/i);
  const name = type === 'intent' ? declaration : NAME.exec(declaration)?.[0];
  if (!name) throw new ModelError(place, 'the definition has no name');
  const roles = declaration
    .slice(name.length)
    .trim()
    .replace(/^\(interchangeable\)|^hasRoles?\s/i, '');
  return { type, name: unquote(name), roles: splitList(roles), features: splitList(features), value };
}

/** `$name:type Roles=a, b` */
function parseOld({ text, place }: Line): Header {
  const colon = text.search(/(?<!:):(?!:)/);
  if (colon < 0) throw new ModelError(place, 'expected "$name:type"');
  const name = text.slice(1, colon).trim();
  const rest = text.slice(colon + 1).trim();
  const [kind = '', roles = ''] = /^\/.*\/$/s.test(rest) ? [rest] : rest.split(/\broles?\s*=/i);
  const value = kind.trim();
  const header = { name, roles: splitList(roles.replace(/[[\]=]/g, '')), features: [], value: '' };
  if (name.toLowerCase() === 'prebuilt' || isLuisPrebuilt(value))
    return { ...header, type: 'prebuilt', name: value };
  if (/^simple$/i.test(value)) return { ...header, type: 'ml' };
  if (/^qna-alterations\s*=$/i.test(value)) return { ...header, type: 'alterations' };
  if (value.endsWith('=')) return { ...header, type: 'list', item: value.slice(0, -1).trim() };
  if (roles.endsWith('=')) return { ...header, type: 'list', item: value };
  if (/^phraselist/i.test(value)) return { ...header, type: 'phraselist' };
  if (value.startsWith('[')) return { ...header, type: 'composite', value };
  return { ...header, type: value.startsWith('/') ? 'regex' : 'unknown', value };
}

/** `@ ml name usesFeatures a, b`, or `@ entity name` for a child that must match that entity. */
export function parseChild({ text, place }: Line): { instanceOf?: string; name: string; features: string[] } {
  const [declaration = '', features = ''] = text.replace(/=$/, '').split(/\suses?Features?\s/i);
  const words = declaration.slice(1).trim();
  const type = NAME.exec(words)?.[0] ?? '';
  const name = unquote(words.slice(type.length));
  if (!text.startsWith('@') || name === '') {
    throw new ModelError(place, `expected a child entity, written "- @ type name", but found ${quote(text)}`);
  }
  return {
    instanceOf: /^(ml|simple)$/i.test(type) ? undefined : unquote(type),
    name,
    features: splitList(features),
  };
}
