import type { Store } from '../store.js';

/** What differs between PostgreSQL and Redis: both run a whole call on the server, in one round trip. */
export interface Driver {
  /** A working connection, new if need be. Nothing of the call has been sent when this rejects. */
  connect(): Promise<Connection>;
  /** Whether the error is the server's own answer, so that the call is certainly over. */
  isAnswer(error: unknown): boolean;
  close(): Promise<void>;
}

export interface Connection {
  /** Checks the server, and creates or upgrades the layout. Its reply has the layout version that it found. */
  setUp(): Promise<Reply>;
  /** Sends once, and never again. */
  send(request: Request): Promise<Reply>;
  /** A suspect connection is closed, and not used again. */
  release(suspect: boolean): void;
}

export interface Request {
  method: Exclude<keyof Store, 'close' | 'now' | 'keepsOutbox'>;
  layout: number;
  /** On the server's clock. After it, the call must have no effect. */
  deadline: number;
  [argument: string]: unknown;
}

export interface Reply {
  /** The server's time, in milliseconds since 1970. */
  clock: number;
  /** Nothing was done if this is not the request's. */
  layout: number | string;
  /** Nothing was done, because the deadline had passed. */
  late?: boolean;
  value?: unknown;
}

/** Loads a client library that only users of this database have installed. */
export async function loadPeer<Module>(name: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new Error(`it needs the ${name} package. Run: npm install ${name}`, { cause: error });
  }
}
