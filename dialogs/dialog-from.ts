import type { Dialog, DialogContext } from './dialog.js';

/** Makes a dialog of a function. */
export function dialogFrom<Result>(run: (ctx: DialogContext) => Result | Promise<Result>): Dialog<Result> {
  return { run: async (ctx) => run(ctx) };
}
