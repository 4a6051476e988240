import type { Method } from '../method.js';
import type { Store } from '../store.js';

/** The store's methods as the worker runs them: synchronously. */
export type Operations = {
  [M in Method]: (...args: Parameters<Store[M]>) => Awaited<ReturnType<Store[M]>>;
};

export type Call = [method: Method, ...args: unknown[]];

export type Outcome = { value?: unknown; error?: string };

/** The worker answers a group of calls with one outcome each, in order. */
export type Request = Call[] | 'close';
