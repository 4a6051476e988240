import type { PageOptions } from '../chat-page/chat-page.js';
import type { ListenAddress } from '../host/settings.js';

/** What a bot would have shown to the outside, had it listened there itself. */
export interface Outside {
  address: ListenAddress;
  page?: PageOptions;
}

/** `turnwise dev`, as the bot's process sees it. It keeps the port and the chat page, so that they outlast a reload. */
interface Supervisor {
  /** Has requests passed on to the bot at `origin`. Resolves to the origin that callers use. */
  expose(origin: string, outside: Outside): Promise<string>;
  /** Reports why the bot cannot start, and ends the process. */
  fail(error: unknown): Promise<never>;
}

export let supervisor: Supervisor | undefined;

export function runUnder(given: Supervisor): void {
  supervisor = given;
}
