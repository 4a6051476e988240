import { crc32, deflateSync, inflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const RGBA = 6;
/** The colour types whose pixels end in an alpha sample, and how many samples they have. */
const SAMPLES = new Map([
  [4, 2],
  [RGBA, 4],
]);

interface Png {
  width: number;
  height: number;
  /** False only if every pixel is known to be opaque. */
  hasTransparency(): boolean;
}

function chunk(type: string, data: Buffer): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A square picture, from each pixel's red, green, blue and alpha. */
export function writePng(size: number, pixel: (x: number, y: number) => number[]): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, RGBA, 0, 0, 0]);
  header.writeUInt32BE(size, 0);
  header.writeUInt32BE(size, 4);
  const range = [...Array(size).keys()];
  const rows = range.flatMap((y) => [0, ...range.flatMap((x) => pixel(x, y))]);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(Buffer.from(rows))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export function readPng(bytes: Buffer): Png {
  if (!bytes.subarray(0, SIGNATURE.length).equals(SIGNATURE)) throw new Error('it is not a PNG file');
  const chunks: { type: string; data: Buffer }[] = [];
  const damaged = new Error('the PNG file is damaged or cut off');
  for (let at = SIGNATURE.length; chunks.at(-1)?.type !== 'IEND';) {
    const end = at + 8 + (at + 4 <= bytes.length ? bytes.readUInt32BE(at) : 0);
    if (end + 4 > bytes.length || crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end))
      throw damaged;
    chunks.push({ type: bytes.toString('latin1', at + 4, at + 8), data: bytes.subarray(at + 8, end) });
    at = end + 4;
  }
  const all = (wanted: string): Buffer =>
    Buffer.concat(chunks.filter(({ type }) => type === wanted).map(({ data }) => data));
  const [header, pixels] = [all('IHDR'), all('IDAT')];
  if (header.length !== 13 || pixels.length === 0) throw damaged;
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const [depth = 8, colourType = 0, , , interlaced] = header.subarray(8);

  function hasTransparency(): boolean {
    const samples = SAMPLES.get(colourType);
    if (samples === undefined) return all('tRNS').length > 0;
    if (interlaced) return true;
    const step = (samples * depth) / 8;
    const rows = inflateSync(pixels, { maxOutputLength: height * (width * step + 1) });
    const alpha = step - depth / 8;
    return unfilter(rows, width * step, step).some((byte, index) => index % step === alpha && byte < 255);
  }
  return { width, height, hasTransparency };
}

/** Each row starts with the number of the guess that its bytes are stored as differences from. */
function unfilter(rows: Buffer, stride: number, step: number): Uint8Array {
  const bytes = new Uint8Array(Math.floor(rows.length / (stride + 1)) * stride);
  for (let at = 0; at < bytes.length; at++) {
    const row = Math.floor(at / stride);
    const leftOf = (index: number): number => (at % stride < step ? 0 : (bytes[index - step] ?? 0));
    const [left, up, corner] = [leftOf(at), bytes[at - stride] ?? 0, leftOf(at - stride)];
    const distance = (value: number): number => Math.abs(left + up - corner - value);
    const nearest = [left, up, corner].reduce((best, next) =>
      distance(next) < distance(best) ? next : best,
    );
    const guess = [0, left, up, (left + up) >> 1, nearest][rows[row * (stride + 1)] ?? 0] ?? 0;
    bytes[at] = (rows[at + row + 1] ?? 0) + guess;
  }
  return bytes;
}
