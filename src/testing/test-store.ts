import { MemoryStore } from '../stores/memory-store.js';
import type { Change, CommitResult } from '../stores/store.js';

/** A memory store that tells when something is next due, so that the clock can stop there. */
export class TestStore extends MemoryStore {
  private readonly wakeUps = new Map<string, number>();

  get nextDue(): number {
    return Math.min(...this.wakeUps.values());
  }

  override async commit(conversation: string, token: string, change: Change): Promise<CommitResult> {
    const result = await super.commit(conversation, token, change);
    if (result.status === 'committed')
      this.wakeUps.set(conversation, (result.released ? change.release?.wakeAt : undefined) ?? Infinity);
    return result;
  }
}
