import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readEnvFile } from '../../../src/host/env-file.js';

const folder = mkdtempSync(join(tmpdir(), 'turnwise-env-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(content: string | Buffer) {
  writeFileSync(join(folder, '.env'), content);
  return readEnvFile(join(folder, '.env'));
}

const TEXT = 'PORT=80\n# a comment\n\nNAME=café\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', TEXT],
  ['a byte-order mark', `\uFEFF${TEXT}`],
  ['UTF-16', utf16(`\uFEFF${TEXT}`)],
  ['big-endian UTF-16', utf16(`\uFEFF${TEXT}`).swap16()],
  ['unmarked UTF-16', utf16(TEXT)],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['no last line end', TEXT.trim()],
  ['a comment in a code page', Buffer.concat([Buffer.from('# é\n', 'latin1'), Buffer.from(TEXT)])],
])('reads %s', (_, content) => {
  expect(read(content)).toEqual({ PORT: '80', NAME: 'café' });
});

test.each([
  ['A=', ''],
  ['A= # nothing', ''],
  ['A=""', ''],
  ['  export A = b c\t# why', 'b c'],
  ['A=p#ss=w"rd$HOME', 'p#ss=w"rd$HOME'],
  ['A=" b # c " # why', ' b # c '],
  ["A='C:\\new'", 'C:\\new'],
  ['A="one\\ntwo\nthree"', 'one\ntwo\nthree'],
  ['A=old\nA=new', 'new'],
])('%j is %j', (line, value) => {
  expect(read(`${line}\nB="next"`)).toEqual({ A: value, B: 'next' });
});

test.each([
  ['PORT 80', 'expected NAME=value'],
  ['A="secret', 'the value of A needs a matching pair'],
  ['A=“secret”', 'the value of A needs a matching pair'],
  ['A=secret\xe9', 'the value of A is not UTF-8'],
])('%j is refused with its line, and its value is not shown', (line, reason) => {
  const attempt = () =>
    read(Buffer.from(`Z=1\n${line}\nB="next"\n`, line.endsWith('\xe9') ? 'latin1' : 'utf8'));
  expect(attempt).toThrow(`line 2: ${reason}`);
  expect(attempt).not.toThrow('secret');
});

test('no file, or a folder of that name, is no settings', () => {
  expect([readEnvFile(join(folder, 'missing')), readEnvFile(folder)]).toEqual([{}, {}]);
});
