import { Dialog, type DialogContext } from './dialog.js';

/** Makes a dialog of a function. */
export function dialogFrom<Result>(run: (ctx: DialogContext) => Result | Promise<Result>): Dialog<Result> {
  return new (class extends Dialog<Result> {
    async run(ctx: DialogContext): Promise<Result> {
      return run(ctx);
    }
  })();
}
