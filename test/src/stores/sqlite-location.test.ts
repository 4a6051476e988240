import { statfs } from 'node:fs/promises';
import { expect, test, vi } from 'vitest';
import { dangerAt } from '../../../src/stores/sqlite/location.js';

// A test cannot mount a share.
vi.mock('node:fs/promises', { spy: true });

test.each([
  ['/mnt/smb/bot.db', 0xfe534d42, true],
  ['/mnt/nfs/bot.db', 0x6969, true],
  ['/var/ext4/bot.db', 0xef53, false],
  [String.raw`\\server\share\bot.db`, 0, true],
  [String.raw`\\?\UNC\server\share\bot.db`, 0, true],
  [String.raw`\\?\C:\bot.db`, 0, false],
])('%s (file system %i) is taken for a network share: %s', async (path, type, isShare) => {
  vi.mocked(statfs).mockResolvedValueOnce({ type } as never);
  expect(await dangerAt(path)).toEqual(isShare ? expect.stringContaining('network share') : undefined);
});
