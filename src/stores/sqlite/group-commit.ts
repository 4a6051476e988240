import { checkLayout } from '../layout.js';
import { TIMEOUT_MS } from '../limits.js';
import { reasonOf } from '../../reason.js';
import type { Method } from '../method.js';
import { type Database, whileBusy } from './database.js';
import { SqliteOperations } from './operations.js';
import type { Call, Operations, Outcome } from './protocol.js';
import { prepare, type Statements } from './statements.js';

const MAY_ONLY_READ = new Set<Method>(['read', 'readValue', 'conversationsOf', 'claim']);

/** Runs many calls in one transaction, so that they share one write to the disk. */
export class GroupCommit {
  readonly #sql: Statements;
  readonly #operations: SqliteOperations;

  constructor(private readonly db: Database) {
    this.#sql = whileBusy(() => prepare(db));
    this.#operations = new SqliteOperations(this.#sql);
  }

  run(calls: Call[], deadline = performance.now() + TIMEOUT_MS): Outcome[] {
    try {
      return whileBusy(() => this.#transact(calls), deadline);
    } catch (error) {
      if (calls.length === 1) return [{ error: reasonOf(error) }];
      // All was rolled back. Halving finds the call at fault, and spares the usual case a savepoint for each.
      // The halves share the deadline: on a file that stays locked, writes fail at once and reads are served.
      const half = calls.length >> 1;
      return [...this.run(calls.slice(0, half), deadline), ...this.run(calls.slice(half), deadline)];
    }
  }

  #transact(calls: Call[]): Outcome[] {
    if (calls.every(([method]) => MAY_ONLY_READ.has(method))) {
      const outcomes = this.#within('read', () =>
        calls.some((call) => this.#findsWork(call))
          ? undefined
          : calls.map((call) => (call[0] === 'claim' ? { value: [] } : this.#apply(call))),
      );
      if (outcomes) return outcomes;
    }
    return this.#within('write', () => calls.map((call) => this.#apply(call)));
  }

  #within<T>(kind: 'read' | 'write', work: () => T): T {
    return this.db.transaction(kind, () => {
      checkLayout(this.#sql.layout.get([])?.[0]);
      return work();
    });
  }

  #apply([method, ...args]: Call): Outcome {
    return { value: (this.#operations[method] as (...args: unknown[]) => unknown)(...args) };
  }

  #findsWork([method, options]: Call): boolean {
    if (method !== 'claim') return false;
    const { now, limit } = options as Parameters<Operations['claim']>[0];
    const { expired, awake } = this.#operations.due(now, Math.min(limit, 1));
    return expired.length + awake.length > 0;
  }
}
