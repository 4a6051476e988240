import type { Seat } from '../activities.js';
import type { Conversation } from '../conversation.js';
import type { Expectation } from '../expectations.js';
import type { TestReply } from '../replies.js';
import type { Effects } from '../rig.js';
import type { MessageChange } from '../screen.js';
import type { Setting } from '../seat.js';

/** One action in a script, and what is to come of it. */
export interface Exchange<Expected extends Expectation = Expectation> {
  /** Such as `booking.chat:12`. */
  place: string;
  act(conversation: Conversation, seat: Seat): Promise<Effects>;
  /** Where the clock goes before the replies are compared. */
  until?(now: number): number;
  expected: Expected[];
  /** Part of the message of the error that a dialog is to fail with. */
  error?: string;
  /** Each throws unless the action changed an earlier message as it should. */
  checks?: ((conversation: Conversation, changes: MessageChange[]) => void)[];
  /** The replies of the present run. */
  actual?: TestReply[];
}

/** A `.chat` or `.transcript` file, ready to be played once. */
export interface Script {
  setting: Setting;
  user: string;
  startsAt?: number;
  /** Opens the chat, and holds what the bot says before anyone else. */
  opening: Exchange;
  exchanges: Exchange[];
  /** The file's text with the actual replies in place of those that differ. */
  rerecord(): string;
}

/** A script that cannot be read. The message is `file:line: cause`. */
export class ScriptError extends Error {
  override name = 'ScriptError';

  constructor(place: string, reason: string) {
    super(`${place}: ${reason}`);
  }
}

/** For each actual reply, the expectation that still holds for it, if any. Order is kept. */
export function stillTrue<Expected extends Expectation>({
  expected,
  actual = [],
}: Exchange<Expected>): [TestReply, Expected | undefined][] {
  let next = 0;
  return actual.map((reply) => {
    const index = expected.findIndex((candidate, index) => index >= next && candidate.matches(reply));
    if (index >= 0) next = index + 1;
    return [reply, expected[index]];
  });
}
