import { expect, it } from 'vitest';
import { pack, unpack } from '../../../recognizers/local/packing.js';

it('gives back arrays of any length, as views of the file, and all that is around them', () => {
  const content = {
    bytes: Int8Array.of(-1, 2, 3),
    part: Float32Array.of(1, 2.5, 3).subarray(1),
    more: new Map([['ids', [Uint8Array.of(1), new Int32Array(), Int32Array.of(-7)]]]),
    regex: /a+/giu,
  };
  const file = Buffer.concat(pack(content));
  const unpacked = unpack(file) as typeof content;
  expect(unpacked).toEqual(content);
  expect(unpacked.part.buffer).toBe(file.buffer);
});

it('refuses a kind of array that it would read back as another', () => {
  expect(() => pack(Float64Array.of(1))).toThrow('Float64Array cannot be cached');
});
