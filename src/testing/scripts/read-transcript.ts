import { accountOf, addressed, type TestActivity } from '../activities.js';
import type { Expectation } from '../expectations.js';
import { repliesIn, showReply, type TestReply } from '../replies.js';
import { asOfThisRun, type Pairing } from './recorded-clicks.js';
import { stillTrue, type Exchange, type Script } from './script.js';
import { entriesIn } from './transcript-activities.js';
import { allFit, cardDifference, fits, wildcardHint } from './wildcards.js';

interface Recorded extends Expectation {
  activity: TestActivity;
}

interface TranscriptExchange extends Exchange<Recorded>, Pairing {
  incoming?: TestActivity;
  sent: TestActivity[];
}

const timeOf = ({ timestamp }: TestActivity): number =>
  typeof timestamp === 'string' ? Date.parse(timestamp) : NaN;
const cardsOf = ({ attachments = [] }: TestActivity): unknown[] =>
  attachments.map(({ contentType, content, contentUrl }) => ({ contentType, content, contentUrl }));

function expecting(recorded: TestReply): Recorded {
  const difference = ({ activity }: TestReply): string | undefined =>
    cardDifference(cardsOf(recorded.activity), cardsOf(activity), 'attachments');
  return {
    activity: recorded.activity,
    shown: showReply(recorded),
    matches: (reply) =>
      fits(recorded.text, reply.text) && allFit(recorded.buttons, reply.buttons) && !difference(reply),
    hint: (reply) => wildcardHint(recorded.text, reply.text) ?? difference(reply),
  };
}

/** Reads a JSON array of activities, as the browser page and the Emulator save it. */
export function readTranscript(file: string, source: string): Script {
  const entries = entriesIn(file, source);
  const first = entries.find(({ fromBot, activity }) => !fromBot && activity.from)?.activity;
  const { from = accountOf('user'), recipient, conversation, channelId } = first ?? { type: '' };
  const blank = (place: string): Omit<TranscriptExchange, 'act'> => ({
    place,
    expected: [],
    recorded: [],
    sent: [],
  });
  const opening: TranscriptExchange = {
    ...blank(`${file}, activity 1`),
    act: (chat, seat) =>
      chat.open({ ...seat, name: from.id, conversation: conversation?.id ?? seat.conversation }),
  };
  const all = [opening];
  const byId = new Map<string | undefined, TranscriptExchange>();

  for (const [index, { fromBot, activity }] of entries.entries()) {
    const [current = opening, time] = [all.at(-1), timeOf(activity)];
    // Each exchange lasts until the next activity's time, and so takes in the reminders that fell due.
    if (!Number.isNaN(time)) current.until = (now) => Math.max(now, time);
    if (fromBot) {
      // A person may have typed on before the answer came.
      const answered = activity.replyToId === undefined ? undefined : byId.get(activity.replyToId);
      (answered ?? current).sent.push(activity);
    } else if (activity.type !== 'typing') {
      // Old Emulators announce a chat twice, and the welcome may follow either.
      const twice = [activity, current.incoming].every((one) => one?.type === 'conversationUpdate');
      const exchange: TranscriptExchange = {
        ...blank(`${file}, activity ${index + 1}`),
        incoming: activity,
        act: (chat, seat) => {
          const known = { from, ...(recipient && { recipient }), ...(conversation && { conversation }) };
          const today = asOfThisRun(
            { ...known, ...activity, deliveryMode: undefined },
            all.filter(({ actual }) => actual),
          );
          exchange.incoming = addressed(today, seat);
          return chat.send(exchange.incoming);
        },
      };
      if (twice && current.sent.length === 0) exchange.sent = current.sent = [];
      all.push(exchange);
      byId.set(activity.id, exchange);
    }
  }
  for (const [index, exchange] of all.entries()) {
    if (exchange.sent === all[index - 1]?.sent) continue;
    exchange.recorded = repliesIn(exchange.sent);
    exchange.expected = exchange.recorded.map(expecting);
  }
  return {
    setting: typeof channelId === 'string' ? { channel: channelId } : {},
    user: from.id,
    startsAt: entries.map(({ activity }) => timeOf(activity)).find((time) => !Number.isNaN(time)),
    opening,
    exchanges: all.slice(1),
    rerecord: () => `${JSON.stringify(all.flatMap(rerecord), undefined, 2)}\n`,
  };
}

/** This run's activities, with the wildcards of the recorded ones that still hold. */
function rerecord(exchange: TranscriptExchange): TestActivity[] {
  const replies = stillTrue(exchange).map(([{ activity }, kept]) =>
    kept ? (keepWildcards(kept.activity, activity) as TestActivity) : activity,
  );
  return exchange.incoming ? [exchange.incoming, ...replies] : replies;
}

function keepWildcards(recorded: unknown, actual: unknown): unknown {
  if (typeof actual === 'string')
    return typeof recorded === 'string' && fits(recorded, actual) ? recorded : actual;
  if (typeof actual !== 'object' || actual === null) return actual;
  const twin = new Map(Object.entries(recorded ?? {}));
  const fields = Object.entries(actual).map(
    ([key, field]) => [key, keepWildcards(twin.get(key), field)] as const,
  );
  return Array.isArray(actual) ? fields.map(([, field]) => field) : Object.fromEntries(fields);
}
