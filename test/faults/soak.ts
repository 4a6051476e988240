import { setTimeout as delay } from 'node:timers/promises';
import { Connector, type Fault } from '../support/connector.js';
import { audit, messagesOf } from './audit.js';
import { message, until, type BotSettings } from './bot-process.js';
import { Fleet, pick, seeded } from './fleet.js';
import { startService } from './service.js';

const CONVERSATIONS = 100;
const USERS = 25;
const PROCESSES = 3;
const OUTAGES_PER_KILL = 3;
// Short, so that locks run out, sends time out and turns are acknowledged before they end, all within seconds.
const LIMITS = { lockMs: 2000, acknowledgeMs: 500, sendTimeoutMs: 2000 };
const CONNECTOR_FAULT_RATE = 0.05;
const CONNECTOR_FAULTS: Fault[] = [
  { status: 429, headers: { 'retry-after': '0.2' } },
  { status: 412 },
  { status: 503 },
  ...([500, 502, 'reset', 'hang'] as const).flatMap((status) => [{ status }, { status, arrives: true }]),
];

export interface SoakOptions {
  store: string;
  /** Fixes the choice of faults and pauses. Where each lands still depends on the machine's timing. */
  seed: number;
  /** The run lasts until this many processes have been killed. */
  kills: number;
  /** How long the last replies may take once the faults have stopped. */
  patienceMs?: number;
  defect?: BotSettings['defect'];
}

/** Runs conversations while processes, the store and the connector fail, and audits what came of it. */
export async function soak({ store, seed, kills, patienceMs = 60_000, defect }: SoakOptions) {
  const [forSteps, forSends, forKills, forOutages] = [
    seeded(seed, 1),
    seeded(seed, 2),
    seeded(seed, 3),
    seeded(seed, 4),
  ];
  const service = await startService(({ response }) => setTimeout(() => response.end(), forSteps() * 400));
  const connector = await Connector.start();
  const fleet = new Fleet(store, { service: service.url, limits: LIMITS, defect });
  const chats = Array.from({ length: CONVERSATIONS }, (_, index) => ({
    id: `chat-${index}`,
    user: `user-${index % USERS}`,
    orders: 0,
    random: seeded(seed, 100 + index),
  }));
  type Chat = (typeof chats)[number];
  let storming = true;
  let failedSends = 0;

  connector.fault = () => {
    if (!storming || forSends() >= CONNECTOR_FAULT_RATE) return undefined;
    failedSends++;
    return pick(CONNECTOR_FAULTS, forSends);
  };
  const say = ({ id, user, random }: Chat, text: string) =>
    fleet.deliver(message(connector.url, id, text, user), random);
  const heard = ({ id }: Chat, pattern: RegExp) =>
    new Set(connector.texts(id).filter((text) => pattern.test(text))).size;
  const awaitsClosing = (chat: Chat) => storming && heard(chat, / closed /) < chat.orders;

  async function talk(chat: Chat) {
    while (storming) {
      for (const text of messagesOf(++chat.orders)) {
        await delay(chat.random() * 1500);
        await say(chat, text);
      }
      // Without this a slow machine would pile up more work than it can finish.
      while (awaitsClosing(chat)) await delay(100);
    }
  }
  async function killProcesses() {
    while (storming && fleet.counts.kills < kills) {
      await delay(1000 + forKills() * 1500);
      await fleet.kill(forKills);
    }
  }
  async function interruptStore() {
    for (await delay(1000); storming; await delay(500 + forOutages() * 1500)) {
      // Paced by the kills, so that a slow machine gets no more outages than a fast one.
      if (fleet.counts.outages >= OUTAGES_PER_KILL * (fleet.counts.kills + 1)) continue;
      // One in four outlasts the locks.
      await fleet.interrupt(forOutages() < 0.25 ? 1.25 * LIMITS.lockMs : 50 + forOutages() * 500, forOutages);
    }
  }
  /** What has not come in time is for the audit to name. */
  async function awaitAll(done: (chat: Chat) => boolean) {
    let waiting = chats;
    const deadline = performance.now() + patienceMs;
    await until(
      () => (waiting = waiting.filter((chat) => !done(chat))).length === 0 || performance.now() > deadline,
      Infinity,
    );
  }

  try {
    await Promise.all(Array.from({ length: PROCESSES }, () => fleet.add()));
    await Promise.all([killProcesses().then(() => (storming = false)), interruptStore(), ...chats.map(talk)]);
    await awaitAll((chat) => heard(chat, /^reminder| closed /) >= 2 * chat.orders);
    await Promise.all(chats.map((chat) => say(chat, 'totals')));
    await awaitAll((chat) => heard(chat, /^totals/) > 0);
    await fleet.retire();
  } finally {
    storming = false;
    await Promise.all([fleet.close(), connector.close(), service.close()]);
  }

  const { problems, ...doubled } = audit(
    chats.map((chat) => ({ ...chat, texts: connector.texts(chat.id) })),
    service.calls,
  );
  const log = fleet.started.flatMap(({ bot }) => bot.log);
  const turnsCutOff = log.filter((line) => line.includes('Failed while running a turn')).length;
  const counts = { ...fleet.counts, turnsCutOff, failedSends, ...doubled };
  const missed = (['requestsKilled', 'outages', 'failedSends'] as const).filter(
    (fault) => counts[fault] === 0,
  );
  return {
    counts,
    log,
    problems: [...fleet.problems, ...problems, ...missed.map((fault) => `No fault hit: ${fault} is 0.`)],
  };
}
