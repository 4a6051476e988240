import { Composer, type CST, type Document, isScalar, Lexer, LineCounter, Parser, visit } from 'yaml';
import { checkLimit } from '../limits.js';
import { ModelError, type Place, quote } from '../model-error.js';
import type { Reading } from '../reading.js';

export interface Yaml {
  /** Every scalar is a string, so that an intent may be called `yes` or `404`. */
  value: unknown;
  placeOf: (...path: (string | number)[]) => Required<Place>;
}

/** Drives the library's stages one token at a time, to pause between them and to stop at a limit. */
export async function parseYaml(reading: Reading, file: string, text: string): Promise<Yaml> {
  const lines = new LineCounter();
  lines.addNewLine(0);
  const at = (offset: number): Required<Place> => ({ file, line: lines.linePos(offset).line });
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  let count = 0;
  let aliases = 0;
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    const place = { file, line: lines.lineStarts.length };
    checkLimit(place, 'tokens in a YAML file', ++count);
    checkLimit(place, 'levels of nesting', parser.stack.length);
    if (lexeme.startsWith('*')) checkLimit(place, 'aliases in a YAML file', ++aliases);
    await reading.pause();
  }
  tokens.push(...parser.end());

  // The library's own check for repeated keys takes quadratic time.
  const [document, second] = new Composer({
    schema: 'failsafe',
    uniqueKeys: false,
    logLevel: 'error',
  }).compose(tokens, true, text.length);
  if (!document) throw new ModelError({ file }, 'the file is empty');
  const [error] = document.errors;
  if (error) throw new ModelError(at(error.pos[0]), `invalid YAML: ${error.message}`, { cause: error });
  if (second)
    throw new ModelError(at(second.range[0]), 'expected one YAML document, but a second starts here');
  await reading.pause();
  const firstAlias = checkKeys(document, at);
  await reading.pause();

  const placeOf: Yaml['placeOf'] = (...path) => {
    const node = document.getIn(path, true) as { range?: [number] } | undefined;
    return node?.range ? at(node.range[0]) : path.length > 0 ? placeOf(...path.slice(0, -1)) : at(0);
  };
  try {
    return { value: document.toJS({ maxAliasCount: 1000 }), placeOf };
  } catch (cause) {
    throw new ModelError(at(firstAlias), `invalid YAML: ${(cause as Error).message}`, { cause });
  }
}

/** Refuses a repeated key, which would lose what stood under the first. Returns the offset of the first alias. */
function checkKeys(document: Document, at: (offset: number) => Place): number {
  let firstAlias: number | undefined;
  visit(document, {
    Alias(_, { range }) {
      firstAlias ??= range?.[0];
    },
    Map(_, { items }) {
      const keys = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (keys.has(key.value))
          throw new ModelError(
            at(key.range?.[0] ?? 0),
            `invalid YAML: the key ${quote(String(key.value))} is repeated`,
          );
        keys.add(key.value);
      }
    },
  });
  return firstAlias ?? 0;
}
