/** What differs between PostgreSQL and Redis: both run a group of calls on the server, in one round trip. */
export interface Driver {
  /** A working connection, new if need be. Nothing of the call has been sent when this rejects. */
  connect(): Promise<Connection>;
  /** Whether the error is the server's own answer, so that the call is certainly over. */
  isAnswer(error: unknown): boolean;
  /** Whether the error undid the whole group, and may be the fault of one call in it. */
  isRollback(error: unknown): boolean;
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
  layout: number;
  /** On the server's clock. After it, the calls must have no effect. */
  deadline: number;
  /** Each is a JSON object: a `method` of the store, and its arguments by name. */
  calls: string[];
}

export interface Reply {
  /** The server's time, in milliseconds since 1970. */
  clock: number;
  /** Nothing was done if this is not the request's. */
  layout: number | string;
  /** Nothing was done, because the deadline had passed. */
  late?: boolean;
  /** One for each call, in order. */
  outcomes?: Outcome[];
}

export interface Outcome {
  value?: unknown;
  error?: string;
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
