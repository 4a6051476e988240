import type { Store } from './store.js';

/** The methods of a store that are calls to its database. */
export type Method = Exclude<keyof Store, 'close' | 'now' | 'keepsOutbox'>;
