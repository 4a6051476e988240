/** Features are 32-bit hashes, so that recognizing builds no strings and a cached model needs no parsing. */
export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ Math.imul(value, 0xcc9e2d51), 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

export function hashText(text: string): number {
  let hash = 0x2545f491;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

/** Numbers hashes from 0 in order of arrival: open addressing over pairs of hash and number + 1. */
export interface HashIndex {
  slots: Int32Array;
  size: number;
}

/** `capacity` is a power of two. */
export const emptyIndex = (capacity = 32): HashIndex => ({ slots: new Int32Array(2 * capacity), size: 0 });

function slotOf(slots: Int32Array, hash: number): number {
  const mask = slots.length - 1;
  let slot = (hash << 1) & mask;
  while (slots[slot + 1] !== 0 && slots[slot] !== hash) slot = (slot + 2) & mask;
  return slot;
}

/** The hash's number, or -1. */
export const lookUp = ({ slots }: HashIndex, hash: number): number =>
  (slots[slotOf(slots, hash) + 1] ?? 0) - 1;

/** The hash's number, which it is given if it has none. */
export function intern(index: HashIndex, hash: number): number {
  const known = lookUp(index, hash);
  if (known >= 0) return known;
  if (index.size * 3 > index.slots.length) grow(index);
  const slot = slotOf(index.slots, hash);
  index.slots[slot] = hash;
  index.slots[slot + 1] = ++index.size;
  return index.size - 1;
}

function grow(index: HashIndex): void {
  const old = index.slots;
  index.slots = new Int32Array(old.length * 2);
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    const to = slotOf(index.slots, old[from] ?? 0);
    index.slots[to] = old[from] ?? 0;
    index.slots[to + 1] = old[from + 1] ?? 0;
  }
}
