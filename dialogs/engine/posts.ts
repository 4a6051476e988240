import type { Reply } from '../message.js';
import type { Posted } from '../outside.js';
import type { Said } from './replies.js';
import type { Scope } from './scope.js';
import { encode } from './values.js';

function checkHost(scope: Scope, primitive: string): void {
  scope.check(primitive);
  if (!scope.run.host.show)
    throw scope.misuse(
      `ctx.${primitive} cannot work inside a DialogSet. Run ${scope.at.dialog} in a turnwise Bot.`,
    );
}

/** The reply goes out with the record that gives its handle, and so only on the run that makes that record. */
export function post(scope: Scope, name: string, reply: Reply): Promise<Posted> {
  checkHost(scope, 'post');
  const { run } = scope;
  const said: Said = { reply };
  run.replies.add(said);
  const place = scope.place('post', name);
  // A reply with a handle is no wait's question.
  run.replies.last = undefined;
  if (place.record.outcome) return run.replay(scope, place.record);
  const { channel, conversation } = run.host.address;
  const posted = (said.posted = { id: scope.idempotencyKey(place), channel, conversation });
  return run.promise(scope, (settle) => {
    run.scheduler.add(run.finishing(place.record, settle, () => ({ value: encode(posted, () => '') })));
  });
}

/** Without a reply, the message is removed. */
export function edit(scope: Scope, handle: Posted, reply?: Reply): void {
  const primitive = reply === undefined ? 'remove' : 'edit';
  checkHost(scope, primitive);
  const { id, channel, conversation } = Object(handle) as Partial<Posted>;
  if (typeof id !== 'string' || typeof channel !== 'string' || typeof conversation !== 'string')
    throw scope.misuse(`ctx.${primitive} in ${scope.at.dialog} needs what await ctx.post(…) gave.`);
  scope.run.replies.add({ edits: { id, channel, conversation }, reply });
}
