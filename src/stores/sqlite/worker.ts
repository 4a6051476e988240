import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { reasonOf } from '../../reason.js';
import { Database } from './database.js';
import { holding } from './exit-gate.js';
import { GroupCommit } from './group-commit.js';
import type { Request } from './protocol.js';

const { path, gate } = workerData as { path: string; gate: Int32Array };

function serve(port: MessagePort): void {
  const db = new Database(path);
  const groups = new GroupCommit(db);
  port.on('message', (request: Request) => {
    holding(gate, () => {
      if (request !== 'close') return port.postMessage(groups.run(request));
      db.close();
      port.close();
    });
  });
  port.postMessage('ready');
}

try {
  holding(gate, () => parentPort && serve(parentPort));
} catch (error) {
  // libsql's errors are not real ones, and would lose their message on the way to the main thread.
  throw new Error(reasonOf(error), { cause: error });
}
