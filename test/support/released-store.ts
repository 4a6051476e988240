import type { Store } from '../../src/stores/store.js';
import * as released from '../format/fixtures/layout-1-stores/index.js';

/** The memory store of the first release, itself: it ignores every extra, and calls an expired lock `lost`. */
export const ReleasedStore: new () => Store = released.MemoryStore;

/** Opens a database with the code of that release, which knows only layout 1. */
export const openReleasedStore: (url: string) => Promise<Store> = released.openStore;
