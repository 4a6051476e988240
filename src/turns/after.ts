import type { After } from '../../dialogs/engine/host.js';

// Node fires a longer timer at once.
const MAX_DELAY_MS = 2 ** 31 - 1;

export const after: After = (ms, callback) => {
  const timer = setTimeout(callback, Math.min(ms, MAX_DELAY_MS));
  return () => clearTimeout(timer);
};
