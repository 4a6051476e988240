import { join } from 'node:path';

const folder = process.env.TURNWISE_TEST_DATA;

/** The public data sets are not in the repository; the tests that read them are skipped without it. */
export const hasData = folder !== undefined;

export const dataPath = (...parts: string[]) => join(folder ?? '', ...parts);
