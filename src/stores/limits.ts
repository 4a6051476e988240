/** How many consumed ids a conversation remembers, at least, to recognize a redelivery. */
export const REMEMBERED_IDS = 1000;

/** How long a call waits for the database. Short enough to answer a channel before it gives up at 15 s. */
export const TIMEOUT_MS = 5000;

/** SQL stores drop old ids this many at a time: finding them is a scan, which is cheaper than another index. */
export const FORGET_EVERY = 100;
