import { crc32, deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readPng } from '../../../../src/cli/teams-package/png.js';

function png(colourType, depth, rows, more = {}) {
  const header = [0, 0, 0, 2, 0, 0, 0, rows.length, depth, colourType, 0, 0, 0];
  const chunks = { IHDR: header, ...more, IDAT: deflateSync(Buffer.from(rows.flat())), IEND: [] };
  const word = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const parts = Object.entries(chunks).flatMap(([type, data]) => {
    const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
    return [word(data.length), body, word(crc32(body))];
  });
  return readPng(Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...parts]));
}

// Two opaque pixels of grey and alpha, below two more, as each of the format's filters stores them.
test.each([
  ['none', [0, 0, 255, 0, 255]],
  ['sub', [1, 0, 255, 0, 0]],
  ['up', [2, 0, 0, 0, 0]],
  ['average', [3, 0, 128, 0, 0]],
  ['Paeth', [4, 0, 0, 0, 0]],
])('transparency is seen through the filter %s', (_, row) => {
  const above = [0, 0, 255, 0, 255];
  expect(png(4, 8, [above, row]).hasTransparency()).toBe(false);
  expect(png(4, 8, [above, row.with(4, 7)]).hasTransparency()).toBe(true);
});

test('16-bit and palette pictures are read too', () => {
  expect(png(4, 16, [[0, 0, 0, 255, 255, 0, 0, 255, 255]]).hasTransparency()).toBe(false);
  expect(png(4, 16, [[0, 0, 0, 255, 255, 0, 0, 0, 0]]).hasTransparency()).toBe(true);
  expect(png(3, 8, [[0, 0, 0]], { PLTE: [9, 9, 9] }).hasTransparency()).toBe(false);
  expect(png(3, 8, [[0, 0, 0]], { PLTE: [9, 9, 9], tRNS: [0] }).hasTransparency()).toBe(true);
});
