// SQLite's own errors say nothing of where a file lies, and on a network disk it may work until the day it is corrupted.

import { access, constants, mkdtemp, rmdir, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const ELSEWHERE = 'Use PostgreSQL or Redis';
// Linux's numbers for NFS, SMB, CIFS and SMB2.
const NETWORK_FILE_SYSTEMS = [0x6969, 0x517b, 0xff534d42, 0xfe534d42];
// `\\server\share`, also in its long form, but not a local `\\?\C:\`.
const UNC_PATH = /^\\\\(?:[^?.\\]|\?\\UNC\\)/i;

/** Why the file is not safe where it is, if it is not. */
export async function dangerAt(path: string): Promise<string | undefined> {
  if (process.env.WEBSITE_INSTANCE_ID) {
    return (
      'App Service keeps files on a network share, where SQLite can be corrupted, or on a disk that a restart ' +
      `empties. ${ELSEWHERE}.`
    );
  }
  // A folder that cannot be examined cannot be opened either, and that is reported.
  const type = (await statfs(dirname(path)).catch(() => undefined))?.type ?? 0;
  const isRemote = UNC_PATH.test(path) || NETWORK_FILE_SYSTEMS.includes(type >>> 0);
  return isRemote
    ? `It is on a network share, where SQLite can be corrupted. ${ELSEWHERE}, or a local disk.`
    : undefined;
}

const isDenied = (attempt: Promise<void>): Promise<boolean> =>
  attempt.then(
    () => false,
    (error: unknown) => ['EROFS', 'EACCES', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? ''),
  );

const WRITABLE = `${ELSEWHERE}, or a path that this process may write to.`;

/** SQLite would open a read-only file, and fail at the first turn. */
export async function checkWritable(path: string): Promise<void> {
  if (await isDenied(access(path, constants.W_OK))) throw new Error(`the file is read-only. ${WRITABLE}`);
}

/** Explains a failure to open. It tries the folder, because on Windows `access` knows nothing of folders. */
export async function readOnlyFolder(path: string): Promise<string | undefined> {
  if (!(await isDenied(mkdtemp(join(dirname(path), '.turnwise-')).then(rmdir)))) return undefined;
  return `its folder is read-only, as it is for an app that runs from a package. ${WRITABLE}`;
}
