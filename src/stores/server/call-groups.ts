import { setImmediate as nextRound } from 'node:timers/promises';
import type { Outcome, Reply } from './driver.js';

/** How long the next group waits for the last one's answer. */
const PATIENCE_MS = 10;
/** A group is full at either of these, so that it holds its locks only briefly. */
const MOST_CALLS = 64;
const MOST_CHARACTERS = 1_000_000;

interface Call {
  json: string;
  conversation?: string;
  /** It gets a group of its own. */
  alone: boolean;
}

interface Server {
  /** The calls' time limit counts from `since`. */
  send(calls: string[], since: number): Promise<Reply>;
  isRollback(error: unknown): boolean;
}

interface Pending extends Call {
  resolve(value: unknown): void;
  reject(error: unknown): void;
  /** Resolves when the call has settled, either way. */
  over?: Promise<unknown>;
}

/** Calls that run in order: those of one conversation, or a single one that has none. */
type Lane = [Pending, ...Pending[]];

/**
 * Sends the calls that arrive together as one group, so that they share a round trip and a write to the disk.
 * The next group forms while one is out, and leaves when that is answered or has taken too long. A call's time
 * limit starts then, so a blocked event loop does not use it up. Calls to a conversation that still has one
 * out follow that one by themselves. If the server rolls a group back, its calls are sent again one by one, in
 * the time that they have left, and only the one at fault fails or waits.
 */
export class CallGroups {
  readonly #queued: Pending[] = [];
  readonly #unsettled = new Set<Pending>();
  /** For each conversation, its newest call that has left the queue and not settled. */
  readonly #newest = new Map<string | undefined, Pending>();
  #draining: Promise<void> | undefined;

  constructor(private readonly server: Server) {}

  call({ json, conversation, alone }: Call): Promise<unknown> {
    let pending!: Pending;
    const result = new Promise((resolve, reject) => {
      pending = { json, conversation, alone, resolve, reject };
    });
    const forget = (): void => {
      this.#unsettled.delete(pending);
      if (this.#newest.get(conversation) === pending) this.#newest.delete(conversation);
    };
    pending.over = result.then(forget, forget);
    this.#unsettled.add(pending);
    this.#queued.push(pending);
    if (!this.#draining) this.#draining = this.#drain();
    return result;
  }

  /** Waits for the calls already made. */
  async settled(): Promise<void> {
    for (const { over } of [...this.#unsettled]) await over;
  }

  async #drain(): Promise<void> {
    await nextRound();
    while (this.#queued.length > 0) {
      let timer: NodeJS.Timeout | undefined;
      const impatient = new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS)));
      await Promise.race([this.#dispatch(lanesOf(this.#queued.splice(0))), impatient]);
      clearTimeout(timer);
    }
    this.#draining = undefined;
  }

  #dispatch(lanes: Lane[]): Promise<unknown> {
    const since = performance.now();
    const sending: Promise<void>[] = [];
    const shared: Lane[] = [];
    for (const lane of lanes) {
      const [{ conversation, alone }] = lane;
      const before = this.#newest.get(conversation)?.over;
      if (conversation !== undefined) this.#newest.set(conversation, lane.at(-1) ?? lane[0]);
      if (before) sending.push(before.then(() => this.#send([lane], since)));
      else if (alone) sending.push(this.#send([lane], since));
      else shared.push(lane);
    }
    return Promise.all([...sending, ...groupsOf(shared).map((group) => this.#send(group, since))]);
  }

  /** Never rejects: the calls do. */
  async #send(lanes: Lane[], since: number): Promise<void> {
    const calls = lanes.flat();
    try {
      const { outcomes = [] } = await this.server.send(
        calls.map(({ json }) => json),
        since,
      );
      // The next group leaves first, so that the server works on it while this process handles these answers.
      setImmediate(() => calls.forEach((call, index) => settle(call, outcomes[index])));
    } catch (error) {
      if (calls.length === 1 || !this.server.isRollback(error))
        return calls.forEach((call) => call.reject(error));
      const oneByOne = async (lane: Lane): Promise<void> => {
        for (const call of lane) await this.#send([[call]], since);
      };
      await Promise.all(lanes.map(oneByOne));
    }
  }
}

function lanesOf(calls: Pending[]): Lane[] {
  const lanes = new Map<string | Pending, Lane>();
  for (const call of calls) {
    const key = call.conversation ?? call;
    const lane = lanes.get(key);
    if (lane) lane.push(call);
    else lanes.set(key, [call]);
  }
  return [...lanes.values()];
}

/** A lane is never split, since groups may overtake each other. */
function groupsOf(lanes: Lane[]): Lane[][] {
  const groups: Lane[][] = [];
  let [calls, characters] = [Infinity, Infinity];
  for (const lane of lanes) {
    if (calls >= MOST_CALLS || characters >= MOST_CHARACTERS) {
      groups.push([]);
      calls = characters = 0;
    }
    groups.at(-1)?.push(lane);
    calls += lane.length;
    for (const { json } of lane) characters += json.length;
  }
  return groups;
}

function settle(call: Pending, outcome: Outcome = { error: 'its reply left the call out.' }): void {
  if (outcome.error === undefined) call.resolve(outcome.value);
  else call.reject(new Error(outcome.error));
}
