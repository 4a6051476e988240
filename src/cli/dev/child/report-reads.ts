import { subscribe } from 'node:diagnostics_channel';
import { createRequire, register } from 'node:module';
import { resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MessageChannel } from 'node:worker_threads';
import { builtFile, isInOwnFolder } from '../../../../recognizers/built-files.js';
import { type Read, reads } from '../../../../recognizers/models/reads.js';
import type { FromChild } from '../messages.js';

const isAppFile = (path: string): boolean =>
  !path.includes(`${sep}node_modules${sep}`) && !isInOwnFolder('dist', path);

/** Tells of each model file, and each module of the app's own, before it is read. Gives a function for other files. */
export function reportReads(tell: (message: FromChild) => void): (read: Read) => void {
  const report = (read: Read, at = Date.now()): void =>
    tell({ kind: 'read', ...read, path: resolve(read.path), at });

  subscribe(reads.name, (read) => report(read as Read));

  const { port1, port2 } = new MessageChannel();
  register(pathToFileURL(builtFile('src/cli/dev/child/import-hook.js')), {
    data: port2,
    transferList: [port2],
  });
  port1.on('message', ({ path, at }: { path: string; at: number }) => {
    if (isAppFile(path)) report({ path }, at);
  });
  port1.unref();

  // eslint-disable-next-line @typescript-eslint/no-deprecated -- module hooks do not see `require`
  const { extensions } = createRequire(import.meta.url);
  for (const extension of Object.getOwnPropertyNames(extensions)) {
    const compile = extensions[extension];
    extensions[extension] = (module, path) => {
      if (isAppFile(path)) report({ path });
      return compile?.(module, path) as unknown;
    };
  }
  return report;
}
