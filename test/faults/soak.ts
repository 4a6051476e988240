import { setTimeout as delay } from 'node:timers/promises';
import type { Fault } from '../support/connector.js';
import { audit } from './audit.js';
import { message, until, type BotSettings } from './bot-process.js';
import { startChannel } from './channel.js';
import { Claimant } from './claimant.js';
import { Customer } from './customer.js';
import { Fleet, pick, seeded, type Random } from './fleet.js';
import { startService } from './service.js';

const CONVERSATIONS_PER_USER = 4;
/** Beside the conversations that order, this share makes claims. Four of those have one manager. */
const CLAIMANT_SHARE = 0.2;
/** The releases of the processes, which stay mixed for the whole run. */
const RELEASES = [1, 2, 2] as const;
// Short, so that locks run out, sends time out and turns are acknowledged before they end, all within seconds.
const LIMITS = { lockMs: 2000, acknowledgeMs: 500, sendTimeoutMs: 2000 };
const PAST_THE_LOCK_MS = 1.25 * LIMITS.lockMs;
const CONNECTOR_FAULTS: Fault[] = [
  { status: 429, headers: { 'retry-after': '0.2' } },
  { status: 412 },
  { status: 503 },
  ...([500, 502, 'reset', 'hang'] as const).flatMap((status) => [{ status }, { status, arrives: true }]),
];

/** `calm` stretches the time between faults, and `pauseMs` is the longest that a person or the service takes. */
const PACES = {
  // Every kind of fault within seconds, on a machine that is busy with other tests.
  dense: { conversations: 100, pauseMs: 1500, calm: 1, connectorFaultRate: 0.05 },
  // As many turns as the machine can run. Faults leave it room, since most of them halt all work.
  fast: { conversations: 300, pauseMs: 40, calm: 12, connectorFaultRate: 0.005 },
};

export interface SoakOptions {
  store: string;
  /** Fixes the choice of faults and pauses. Where each lands still depends on the machine's timing. */
  seed: number;
  /** The run lasts until this many processes have been killed, or this many messages and reminders had their turn. */
  length: { kills: number } | { turns: number };
  /** How long a reply may take before it counts as lost. */
  patienceMs?: number;
  defect?: BotSettings['defect'];
}

/** Runs conversations while processes, the store and the connector fail, and audits what came of it. */
export async function soak({ store, seed, length, patienceMs = 90_000, defect }: SoakOptions) {
  const { conversations, pauseMs, calm, connectorFaultRate } = PACES['kills' in length ? 'dense' : 'fast'];
  let streams = 0;
  const newRandom = () => seeded(seed, ++streams);
  const [forSteps, forSends, forClicks] = [newRandom(), newRandom(), newRandom()];
  const customers = new Map<string, Customer>();
  const claimants = new Map<string, Claimant>();
  const clicks = new Set<Promise<void>>();
  const lastAsked = new Map<string, string>();
  const storm = new AbortController();
  const faults = { failedSends: 0, blockedLoops: 0 };
  let blockNextStep = false;
  let [orders, claims] = [0, 0];
  const slowest = { slowestOrderSeconds: 0, slowestClaimSeconds: 0 };

  /** Nothing is lost by being late, so the audit alone would not show a conversation that starves. */
  async function timed(what: keyof typeof slowest, work: Promise<boolean>) {
    const started = performance.now();
    const ended = await work;
    slowest[what] = Math.max(slowest[what], Math.ceil((performance.now() - started) / 1000));
    return ended;
  }

  const service = await startService(({ conversation, name, key, response }) => {
    customers.get(conversation)!.steps.push({ name, key });
    if (blockNextStep) {
      blockNextStep = false;
      faults.blockedLoops++;
      response.end(`block ${PAST_THE_LOCK_MS}`);
    } else setTimeout(() => response.end(), (forSteps() * pauseMs) / 4);
  });
  /** A manager clicks on every card that comes, each copy of a doubled one too. */
  function manage(manager: string, text: string | undefined, buttons?: { data: object }[]) {
    if (text?.startsWith('approve')) {
      lastAsked.set(manager, text);
      claimants.get(text.split(' ')[1]!)!.questions.push(text);
    }
    if (!buttons) return;
    const [yes, no] = buttons;
    const { data } = Number(/ c(\d+) /.exec(lastAsked.get(manager)!)![1]) % 2 === 0 ? yes! : no!;
    const click = delay(forClicks() * pauseMs)
      .then(() => fleet.deliver({ ...message(channel.url, manager, '', manager), value: data }, forClicks))
      .catch((error: unknown) => void fleet.problems.push(String(error)))
      .finally(() => clicks.delete(click));
    clicks.add(click);
  }
  const channel = await startChannel(
    ({ conversation, text, replyToId, buttons }) => {
      if (conversation.startsWith('manager')) manage(conversation, text, buttons);
      else if (claimants.has(conversation)) claimants.get(conversation)!.texts.push(text!);
      else customers.get(conversation)!.hear(text!, replyToId);
    },
    () => {
      if (storm.signal.aborted || forSends() >= connectorFaultRate) return undefined;
      faults.failedSends++;
      return pick(CONNECTOR_FAULTS, forSends);
    },
  );
  const fleet = new Fleet(store, { service: service.url, limits: LIMITS, defect });

  // An order is three messages and a reminder. A claim is a message, an ask, a click, a decision and an event.
  const isOver = () =>
    'kills' in length ? fleet.counts.kills >= length.kills : 4 * orders + 5 * claims >= length.turns;
  async function talk(index: number) {
    const [id, user] = [`chat-${index}`, `user-${Math.floor(index / CONVERSATIONS_PER_USER)}`];
    const random = newRandom();
    const customer = new Customer(id, user, (text) =>
      fleet.deliver(message(channel.url, id, text, user), random),
    );
    customers.set(id, customer);
    while (!storm.signal.aborted) {
      if (isOver()) return storm.abort();
      orders++;
      if (
        !(await timed(
          'slowestOrderSeconds',
          customer.order(() => random() * pauseMs, patienceMs),
        ))
      )
        return;
    }
  }

  async function claim(index: number) {
    const [id, user] = [`claims-${index}`, `clerk-${Math.floor(index / CONVERSATIONS_PER_USER)}`];
    const random = newRandom();
    const claimant = new Claimant(id, {
      say: (text) => fleet.deliver(message(channel.url, id, text, user), random),
      pay: (claim) => fleet.deliver({ key: id, claim }, random, '/paid'),
    });
    claimants.set(id, claimant);
    while (!storm.signal.aborted && !isOver()) {
      claims++;
      if (
        !(await timed(
          'slowestClaimSeconds',
          claimant.claim(() => random() * pauseMs, patienceMs),
        ))
      )
        return;
    }
  }

  /** Strikes again and again, and at most `perKill` times for each kill, so that a slow machine gets no more. */
  async function repeat(gapMs: number, perKill: number, strike: (random: Random) => unknown) {
    const random = newRandom();
    for (let strikes = 0; ;) {
      await delay(gapMs * calm * (0.5 + random()), undefined, { signal: storm.signal }).catch(
        () => undefined,
      );
      if (storm.signal.aborted) return;
      if (strikes >= perKill * (fleet.counts.kills + 1)) continue;
      strikes++;
      await strike(random);
    }
  }
  // One in four outlasts the locks.
  const someTime = (random: Random) => (random() < 0.25 ? PAST_THE_LOCK_MS : 50 + random() * 500);
  const strikeAll = () => [
    repeat(1750, 1, (random) => fleet.kill(random)),
    repeat(1000, 3, (random) => fleet.interrupt(someTime(random), random)),
    repeat(2500, 0.5, (random) => fleet.stall(PAST_THE_LOCK_MS, random)),
    repeat(2500, 0.5, () => (blockNextStep = true)),
    repeat(2500, 0.5, (random) => fleet.slowDown(1000, someTime(random))),
  ];

  /** What has not come in time is for the audit to name. */
  async function awaitAll(done: (customer: Customer) => boolean) {
    const deadline = performance.now() + patienceMs;
    await until(() => [...customers.values()].every(done) || performance.now() > deadline, Infinity);
  }

  try {
    await Promise.all(RELEASES.map((release) => fleet.add(release)));
    const striking = strikeAll();
    const talking = Array.from({ length: conversations }, (_, index) => talk(index));
    const claiming = Array.from({ length: conversations * CLAIMANT_SHARE }, (_, index) => claim(index));
    await Promise.all([...striking, ...claiming, Promise.all(talking).then(() => storm.abort())]);
    await awaitAll(({ hasHeardAll }) => hasHeardAll);
    await Promise.all([...customers.values()].map(({ say }) => say('totals')));
    await awaitAll(({ texts }) => texts.findLast((text) => text.startsWith('totals')) !== undefined);
    await Promise.all(clicks);
    await fleet.retire();
  } finally {
    storm.abort();
    await Promise.all([fleet.close(), channel.close(), service.close()]);
  }

  const histories = [...customers.values()];
  const { tally, problems, mostCopies } = audit(histories, [...claimants.values()]);
  const sum = (count: (customer: Customer) => number) =>
    histories.reduce((total, one) => total + count(one), 0);
  const remindersOf = (release: number) =>
    sum(({ texts }) => new Set(texts.filter((text) => text.endsWith(` v${release}`))).size);
  const met = {
    ...fleet.counts,
    ...faults,
    oldReminders: remindersOf(1),
    newReminders: remindersOf(2),
    claims,
    askedAgain: sum(({ askedAgain }) => askedAgain),
  };
  const missed = Object.entries(met).filter(([name, count]) => count === 0 && name !== 'refusals');
  return {
    tally,
    counts: {
      turns: met.acknowledged + met.oldReminders + met.newReminders + 2 * claims,
      ...met,
      mostCopies,
      ...slowest,
    },
    log: [
      // What someone heard last tells a late reply from a lost one.
      ...[...histories, ...claimants.values()]
        .filter(({ id }) => problems.some((problem) => problem.includes(` ${id},`)))
        .map(({ id, texts }) => `${id} last heard ${JSON.stringify(texts.slice(-12))}`),
      ...fleet.started.flatMap(({ bot }) => bot.log),
    ],
    problems: [
      ...fleet.problems,
      ...problems,
      ...missed.map(([name]) => `The run was too calm: ${name} is 0.`),
    ],
  };
}
