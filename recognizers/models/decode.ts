import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { ModelError } from './model-error.js';

const CHUNK = 256 * 1024;

/** Text with `\n` line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252. */
export async function decode(file: string, bytes: Buffer, pause: () => Promise<void>): Promise<string> {
  const wide = wideEncoding(bytes);
  const parts = wide !== undefined || isUtf8(bytes) ? unicode(bytes, wide ?? 'utf8') : legacy(file, bytes);
  let text = '';
  let held = '';
  for (const part of parts) {
    if (part.includes('\0')) throw new ModelError({ file }, 'not a text file');
    // A chunk may end between the \r and the \n of one line end.
    const joined = held + part;
    held = joined.endsWith('\r') ? '\r' : '';
    text += joined.slice(0, joined.length - held.length).replace(/\r\n?/g, '\n');
    await pause();
  }
  return text.replace(/^\uFEFF+/, '');
}

/** By the byte-order mark, or else by the zero bytes of the first character, which is ASCII in every format. */
function wideEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString('hex', 0, 4);
  if (/^(fffe|..00)0000/.test(head)) return 'utf-32le';
  if (/^0000(feff|00..)/.test(head)) return 'utf-32be';
  if (/^(fffe|..00)/.test(head)) return 'utf-16le';
  return /^(feff|00..)/.test(head) ? 'utf-16be' : undefined;
}

function* unicode(bytes: Buffer, encoding: string): Generator<string> {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  for (let at = 0; at < bytes.length; at += CHUNK) yield decoder.write(bytes.subarray(at, at + CHUNK));
  yield decoder.end() ?? '';
}

/** Line by line, since a UTF-8 file that an old editor has added to holds both encodings. */
function* legacy(file: string, bytes: Buffer): Generator<string> {
  let high = 0;
  let inRuns = 0;
  let firstRun: number | undefined;
  let start = bytes.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0;
  for (let line = 1; start < bytes.length; line++) {
    const end = bytes.indexOf('\n', start) + 1 || bytes.length;
    const part = bytes.subarray(start, end);
    start = end;
    if (isUtf8(part)) {
      yield part.toString();
      continue;
    }
    for (const [run] of part.toString('latin1').matchAll(/[\x80-\xff]+/g)) {
      high += run.length;
      if (run.length < 4) continue;
      inRuns += run.length;
      firstRun ??= line;
    }
    yield iconv.decode(part, 'windows-1252');
  }
  // Western text has an accent here and there; whole words of high bytes are another script's code page.
  if (inRuns > high / 2) {
    throw new ModelError(
      { file, line: firstRun },
      'not UTF-8, UTF-16 or Windows-1252: save the file as UTF-8',
    );
  }
}
