import { TIMEOUT_MS } from '../limits.js';

// `process.exit` stops a thread wherever it is, and libsql aborts the process if that is inside one of its
// calls. So the thread holds this gate while it works, and an exiting process shuts it first.

const [OPEN, HELD, SHUT, LEFT] = [0, 1, 2, 3];
const gates = new Set<Int32Array>();

function shutAll(): void {
  for (const gate of gates) {
    if (Atomics.exchange(gate, 0, SHUT) === HELD) Atomics.wait(gate, 0, SHUT, 2 * TIMEOUT_MS);
  }
}

/** For the main thread. Call `remove` when the worker has ended. */
export function newGate(): { gate: Int32Array; remove: () => void } {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  if (gates.size === 0) process.on('exit', shutAll);
  gates.add(gate);
  const remove = (): void => {
    gates.delete(gate);
    if (gates.size === 0) process.off('exit', shutAll);
  };
  return { gate, remove };
}

/** For the worker. Does nothing once the process is exiting. */
export function holding(gate: Int32Array, work: () => void): void {
  if (Atomics.compareExchange(gate, 0, OPEN, HELD) !== OPEN) return;
  try {
    work();
  } finally {
    if (Atomics.compareExchange(gate, 0, HELD, OPEN) === SHUT) Atomics.store(gate, 0, LEFT);
    Atomics.notify(gate, 0);
  }
}
