interface Slot<Item> {
  item: Item;
  time: number;
  index: number;
}

/** Items in order of time. A binary heap that knows where each item is, so any of them can be removed. */
export class Schedule<Item> {
  readonly #heap: Slot<Item>[] = [];
  readonly #slots = new Map<Item, Slot<Item>>();

  set(item: Item, time: number): void {
    let slot = this.#slots.get(item);
    if (!slot) {
      slot = { item, time, index: this.#heap.length };
      this.#slots.set(item, slot);
      this.#heap.push(slot);
    }
    slot.time = time;
    this.#settle(slot);
  }

  delete(item: Item): void {
    const slot = this.#slots.get(item);
    if (!slot) return;
    this.#slots.delete(item);
    const last = this.#heap.pop();
    if (!last || last === slot) return;
    last.index = slot.index;
    this.#heap[last.index] = last;
    this.#settle(last);
  }

  /** Removes and returns up to `limit` items whose time is at or before `now`, earliest first. */
  takeDue(now: number, limit: number): Item[] {
    const due: Item[] = [];
    for (let first = this.#heap[0]; first && first.time <= now && due.length < limit; first = this.#heap[0]) {
      due.push(first.item);
      this.delete(first.item);
    }
    return due;
  }

  #settle(slot: Slot<Item>): void {
    for (let other = this.#outOfOrder(slot); other; other = this.#outOfOrder(slot)) {
      [slot.index, other.index] = [other.index, slot.index];
      this.#heap[slot.index] = slot;
      this.#heap[other.index] = other;
    }
  }

  #outOfOrder({ index, time }: Slot<Item>): Slot<Item> | undefined {
    const parent = index > 0 ? this.#heap[(index - 1) >> 1] : undefined;
    if (parent && parent.time > time) return parent;
    const left = this.#heap[2 * index + 1];
    const right = this.#heap[2 * index + 2];
    const child = left && right && right.time < left.time ? right : left;
    return child && child.time < time ? child : undefined;
  }
}
