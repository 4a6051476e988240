// The one reader of values in people's sentences. It finds, and leaves deciding to its callers:
//
//   scan      cuts the tokens into pieces: values, phrases of the vocabulary, and other words
//   settle    drops what only looked like a value ("I sat down", "that one"), and gives numbers their nouns
//   clauses   groups the pieces, and tells statements from questions
//   govern    works out what the words around each value do to it
//
// A word that is in no list is passed over, because no list covers what people write.

import { joinWhens } from './calendar/join-whens.js';
import { clausesOf } from './clauses.js';
import type { ReadingContext } from './context.js';
import { govern } from './govern.js';
import type { Reading } from './reading.js';
import { scan, type Wanted } from './scan.js';
import { settle } from './settle.js';
import { tokenize } from './text/tokens.js';

/** No answer takes this long to say, and the limits bound the work. */
const limit = { characters: 1000, tokens: 150 };

/** A text past the limits is not read in part, since its end might take back its start: it has no findings. */
export function read(text: string, context: ReadingContext, wanted: Wanted = {}): Reading {
  const all = text.length > limit.characters ? [] : tokenize(text);
  const tokens = all.length > limit.tokens ? [] : all;
  const pieces = settle(scan(tokens, context, wanted), tokens, context, wanted);
  const clauses = clausesOf(pieces, tokens);
  const findings = joinWhens(govern(pieces, clauses, tokens, context), pieces);
  return { text, tokens, context, pieces, clauses, findings };
}
