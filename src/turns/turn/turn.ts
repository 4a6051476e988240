import { randomUUID } from 'node:crypto';
import type { ReplayResult } from '../../../dialogs/engine/replay.js';
import { Steps } from '../../../dialogs/engine/steps.js';
import type { Origin } from '../../../dialogs/stack/layer.js';
import type { Recognition } from '../../../recognizers/recognizer.js';
import type { SlipWatch } from '../../slips/slip-watch.js';
import { after } from '../after.js';
import type { WithContext } from '../../services/with-turn-context.js';
import type { Delivery } from '../delivery/delivery.js';
import type { LockedConversation } from '../lease/locked-conversation.js';
import type { Runtime } from '../runtime.js';
import { Draft } from './draft.js';
import type { Job } from './job.js';
import { Previews } from './previews.js';

/** What a turn needs of the worker that runs it. */
interface Surroundings {
  startedAt: number;
  checkpointed(): void;
  withContext: WithContext;
  delivery: Delivery;
  holdsRequest(entry: string): boolean;
  slips: SlipWatch | undefined;
}

/** What a turn has come to so far. `run-turn.ts` runs it. */
export class Turn {
  readonly id = randomUUID();
  readonly steps: Steps;
  readonly previews: Previews;
  readonly recognitions: Recognition[] = [];
  /** Inbox entries whose "cancel" this turn has obeyed. */
  readonly cancels: string[] = [];
  endings: { origin: Origin; result: ReplayResult }[] = [];
  conflicts = 0;
  /** How many top-level dialogs it has started. */
  runs = 0;
  draft: Draft;

  constructor(
    private readonly runtime: Runtime,
    readonly conversation: LockedConversation,
    readonly job: Job,
    readonly around: Surroundings,
  ) {
    this.steps = new Steps(after, { ...conversation.state.content.turn.effects });
    this.previews = new Previews(runtime, conversation, around.delivery);
    this.draft = new Draft(runtime, conversation, job);
  }

  /** Throws away all that is not committed. */
  beginAgain(): void {
    this.endings = [];
    this.draft = new Draft(this.runtime, this.conversation, this.job);
  }
}
