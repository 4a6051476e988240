/**
 * Runs the turns that have been cut off more than once, one at a time. A step that kills its process cuts off every
 * turn there, and the next process recovers them all together. Apart, the innocent ones finish.
 */
export class Quarantine {
  private last: Promise<unknown> = Promise.resolve();

  run(turn: () => Promise<void>): Promise<void> {
    const ran = this.last.then(turn);
    this.last = Promise.allSettled([ran]);
    return ran;
  }
}
