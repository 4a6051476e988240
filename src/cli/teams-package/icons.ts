import { readFile, stat } from 'node:fs/promises';
import { reasonOf } from '../../reason.js';
import { readPng, writePng } from './png.js';

const SIZES = { color: 192, outline: 32 };
const MAX_BYTES = 1024 * 1024;

/** How far a point is outside a speech bubble that fills a 32 by 32 square; negative inside. */
function fromBubble(x: number, y: number): number {
  const [dx, dy] = [Math.abs(x - 16) - 9, Math.abs(y - 13.5) - 5];
  const body = Math.hypot(Math.max(dx, 0), Math.max(dy, 0)) + Math.min(Math.max(dx, dy), 0) - 6;
  const tail = Math.max(7 - x, 14 - y, (x + y - 38.5) / Math.SQRT2);
  return Math.min(body, tail);
}

const fromDots = (x: number, y: number): number =>
  Math.min(...[9.5, 16, 22.5].map((centre) => Math.hypot(x - centre, y - 13.5))) - 2;

/** How much of a pixel a shape covers, from the distance in pixels between its centre and the edge. */
const coverage = (distance: number): number => Math.min(1, Math.max(0, 0.5 - distance));

/** Teams may crop the icon, so the symbol keeps to the middle 96 pixels. */
export function drawColorIcon(accent: string): Buffer {
  const background = [...Buffer.from(accent.slice(1), 'hex')];
  return writePng(SIZES.color, (column, row) => {
    const [x, y] = [(column - 47.5) / 3, (row - 47.5) / 3];
    const white = coverage(3 * Math.max(fromBubble(x, y), -fromDots(x, y)));
    return [...background.map((level) => Math.round(level + (255 - level) * white)), 255];
  });
}

/** White on nothing, as Teams demands. */
export function drawOutlineIcon(): Buffer {
  return writePng(SIZES.outline, (column, row) => {
    const [x, y] = [column + 0.5, row + 0.5];
    const distance = Math.min(Math.abs(fromBubble(x, y) + 1) - 1, fromDots(x, y));
    return [255, 255, 255, Math.round(255 * coverage(distance))];
  });
}

/** Reads the user's icon, and refuses here what Teams would refuse at upload. */
export async function readIcon(path: string, kind: keyof typeof SIZES): Promise<Buffer> {
  try {
    const file = await stat(path);
    if (!file.isFile()) throw new Error('it is not a file');
    if (file.size > MAX_BYTES) throw new Error('it is over 1 MB');
    const bytes = await readFile(path);
    const png = readPng(bytes);
    const size = SIZES[kind];
    if (png.width !== size || png.height !== size) {
      throw new Error(`it is ${png.width} by ${png.height} pixels, and Teams needs ${size} by ${size}`);
    }
    if (kind === 'outline' && !png.hasTransparency()) throw new Error('it needs a transparent background');
    return bytes;
  } catch (cause) {
    const reason =
      (cause as NodeJS.ErrnoException).code === 'ENOENT' ? 'there is no such file' : reasonOf(cause);
    throw new Error(`Cannot use ${path} as the ${kind} icon: ${reason}.`, { cause });
  }
}
