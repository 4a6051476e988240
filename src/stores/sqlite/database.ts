import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import Libsql from 'libsql';
import { checkLayout, LAYOUT } from '../layout.js';
import { TIMEOUT_MS } from '../limits.js';
import { reasonOf } from '../../reason.js';
import { FROM_LAYOUT_1, TABLES } from './tables.js';

/** An upgrade copies every state, so a process that finds another at it waits longer than a call would. */
const UPGRADE_MS = 60_000;

type Parameter = string | number | null;

export interface Command {
  run(parameters: Parameter[]): { changes: number; lastInsertRowid: number | bigint };
}

export interface Query<Row> {
  get(parameters: Parameter[]): Row | undefined;
}

/** One connection to the file. Everything here blocks, so it belongs in the worker thread. */
export class Database {
  readonly #connection: Libsql.Database;

  constructor(path: string) {
    if (!isFolder(dirname(path))) throw new Error('its folder does not exist.');
    if (isFolder(path)) throw new Error('it is a folder, not a file.');
    this.#connection = new Libsql(path);
    try {
      whileBusy(() => this.#setUp());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** For a statement that returns no rows. */
  command(sql: string): Command {
    const statement = this.#connection.prepare(sql);
    return { run: (parameters) => statement.run(checked(parameters)) };
  }

  /**
   * For a statement that returns one row, as an array. Several rows are aggregated into JSON instead,
   * since libsql keeps the native memory of each cursor until the garbage collector happens to run.
   */
  query<Row extends unknown[]>(sql: string): Query<Row> {
    const statement = this.#connection.prepare(sql).raw();
    return { get: (parameters) => statement.get(checked(parameters)) as Row | undefined };
  }

  /**
   * Prepared statements must run only in here, and write only in a `write` transaction, so that none ever
   * finds the file busy. libsql does not reset one that does, and the connection then keeps its next
   * snapshot for good: it reads stale data and can never write. `exec` cleans up, so it takes the locks.
   */
  transaction<T>(kind: 'read' | 'write', work: () => T): T {
    try {
      this.#connection.exec(
        kind === 'write' ? 'BEGIN IMMEDIATE' : 'BEGIN; SELECT 1 FROM sqlite_schema LIMIT 1',
      );
      const result = work();
      this.#connection.exec('COMMIT');
      return result;
    } catch (error) {
      // SQLite rolls back by itself after some errors, such as a full disk.
      if (this.#connection.inTransaction) this.#connection.exec('ROLLBACK');
      throw error;
    }
  }

  close(): void {
    this.#connection.close();
  }

  #setUp(): void {
    // Looking comes first, because even the change of journal mode writes to the file.
    const found = this.transaction('read', () => this.#layout());
    // On macOS only F_FULLFSYNC reaches the disk; elsewhere that setting does nothing.
    this.#connection.exec(`
      PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
      PRAGMA journal_size_limit = ${16 * 1024 * 1024}; PRAGMA secure_delete = ON;`);
    if (found === undefined) this.#makeCurrent();
    else if (found !== LAYOUT) this.#upgrade();
  }

  #upgrade(): void {
    try {
      whileBusy(() => this.#makeCurrent(), performance.now() + UPGRADE_MS);
    } catch (error) {
      throw new Error(`it has layout version 1, and could not be upgraded: ${reasonOf(error)}`, {
        cause: error,
      });
    }
  }

  /** Looks again under the write lock, since another process may have been first. */
  #makeCurrent(): void {
    this.transaction('write', () => {
      const found = this.#layout();
      if (found !== LAYOUT) this.#connection.exec(found === undefined ? TABLES : FROM_LAYOUT_1);
    });
  }

  /** Nothing for a file without our tables. Throws for a version that can be neither used nor upgraded. */
  #layout(): number | undefined {
    if (!this.query("SELECT 1 FROM sqlite_schema WHERE name = 'turnwise_layout'").get([])) return undefined;
    const found = this.query('SELECT version FROM turnwise_layout').get([])?.[0];
    if (found !== 1) checkLayout(found);
    return Number(found);
  }
}

function isBusy(error: unknown): boolean {
  return error instanceof Error && /database is locked/.test(error.message);
}

const sleeper = new Int32Array(new SharedArrayBuffer(4));

/**
 * Tries again while another process has the file. SQLite's own busy handler backs off to 100 ms, which
 * lets a busy process starve the rest, and it is not called when two processes both switch to WAL.
 */
export function whileBusy<T>(work: () => T, deadline = performance.now() + TIMEOUT_MS): T {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!isBusy(error) || performance.now() > deadline) throw error;
      Atomics.wait(sleeper, 0, 0, 0.5 + Math.random() * 2);
    }
  }
}

/** Given another type, such as a boolean, libsql aborts the whole process. */
function checked(parameters: unknown[]): unknown[] {
  for (const parameter of parameters) {
    if (typeof parameter === 'string' || typeof parameter === 'number' || parameter === null) continue;
    throw new TypeError(`it was given a value of type ${typeof parameter} where text or a number belongs.`);
  }
  return parameters;
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
