// Compares what happened with what the acknowledged messages must lead to. Every reply but one carries a stored
// count, so a turn or timer that took effect twice shows as a new text, and a send that went twice as the same one.

/** One conversation: how many orders the bot acknowledged in full, and all that came of them. */
export interface History {
  id: string;
  user: string;
  orders: number;
  texts: string[];
  steps: { name: string; key: string }[];
}

/** One conversation whose claims were each put to a manager, who approves the even ones, and then paid. */
export interface Claims {
  id: string;
  claims: number;
  texts: string[];
  questions: string[];
}

const KINDS = [
  'messages',
  'updates',
  'reminders',
  'asks',
  'decisions',
  'events',
  'step keys',
  'steps',
  'sends',
] as const;
export type Tally = Record<(typeof KINDS)[number], { expected: number; lost: number; doubled: number }>;

/** A crash may repeat a step under its one key, or a send. */
const MAY_DOUBLE = ['steps', 'sends'];
/** A send may be tried 8 times. Far more copies than that mean a loop, whatever the faults were. */
const MOST_COPIES = 12;

export const emptyTally = () =>
  Object.fromEntries(KINDS.map((kind) => [kind, { expected: 0, lost: 0, doubled: 0 }])) as Tally;

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const isReminder = (text = '') => text.startsWith('reminder ');
const numbersIn = (texts: string[], pattern: RegExp) =>
  texts.flatMap((text) => pattern.exec(text)?.slice(1) ?? []).map(Number);

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string) {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(item);
  }
  return groups;
}

/** What a reply is, without the counts in it. */
const gistOf = (text: string) =>
  text.replace(/^(o\d+ (?:opened|point|closed)|reminder) \d+|^(totals) .*/, '$1$2').replace(/ v\d\??$/, '');

/** The gists of the replies to each of an order's messages. */
const repliesTo = (order: number) => [
  [`o${order} opened, what?`],
  [`o${order} charging for item${order}`, `o${order} point, how many`],
  [`o${order} closed with ${order + 100}`],
];

class Audit {
  readonly tally = emptyTally();
  readonly problems: string[] = [];
  mostCopies = 0;

  /** Notes one thing that should have happened once. */
  count(kind: keyof Tally, what: string, times: number) {
    this.add(kind, what, { expected: 1, lost: times === 0 ? 1 : 0, doubled: Math.max(0, times - 1) });
    this.mostCopies = Math.max(this.mostCopies, times);
    if (times > MOST_COPIES) this.problems.push(`${what} happened ${times} times.`);
  }

  add(kind: keyof Tally, what: string, { expected = 0, lost = 0, doubled = 0 }) {
    const row = this.tally[kind];
    row.expected += expected;
    row.lost += lost;
    row.doubled += doubled;
    if (lost > 0) this.problems.push(`${kind} lost: ${what}`);
    if (doubled > 0 && !MAY_DOUBLE.includes(kind)) this.problems.push(`${kind} doubled: ${what}`);
  }

  replies({ id, orders, texts }: History) {
    // A reminder rightly has the open question asked again.
    const sends = texts.filter((text, at) => !(text.endsWith('?') && isReminder(texts[at - 1])));
    const copies = groupBy(sends, (text) => text);
    const distinct = [...new Set(texts)];
    const byGist = groupBy(distinct, gistOf);
    /** How many turns gave this reply. A newer release may put a question again, with the same counts. */
    const turnsBehind = (gist: string) => {
      const forms = byGist.get(gist) ?? [];
      byGist.delete(gist);
      if (forms.length === 0) this.count('sends', `${id}, ${gist}`, 0);
      for (const text of forms) this.count('sends', `${id}, ${text}`, copies.get(text)?.length ?? 1);
      return new Set(forms.map((text) => text.replace(/ v\d\?$/, ''))).size;
    };

    const script = [...upTo(orders).flatMap(repliesTo), ['totals']];
    for (const gists of script)
      this.count('messages', `${id}, ${gists[0]}`, Math.max(...gists.map(turnsBehind)));
    for (const order of upTo(orders))
      this.count('reminders', `${id}, o${order}`, turnsBehind(`reminder of o${order}`));
    // No message was meant to get these, so one was taken a second time, or in the wrong place.
    for (const [text] of byGist.values()) this.add('messages', `${id}, stray "${text}"`, { doubled: 1 });

    const places = new Map(script.flat().map((gist, place) => [gist, place]));
    const arrived = distinct.flatMap((text) => places.get(gistOf(text)) ?? []);
    const late = arrived.find((place, at) => place < (arrived[at - 1] ?? 0));
    if (late !== undefined) this.problems.push(`out of order: ${id}, ${script.flat()[late]}`);
  }

  claims({ id, claims, texts, questions }: Claims) {
    const asked = groupBy([...new Set(questions)], (text) => text.split(' ')[2]!);
    const said = groupBy([...new Set(texts)], (text) => text.replace(/ \d+$/, ''));
    const take = (gist: string) => {
      const times = said.get(gist)?.length ?? 0;
      said.delete(gist);
      return times;
    };
    for (const claim of upTo(claims)) {
      this.count('asks', `${id}, c${claim}`, asked.get(`c${claim}`)?.length ?? 0);
      this.count('decisions', `${id}, c${claim}`, take(`c${claim} decided ${claim % 2 === 0}`));
      this.count('events', `${id}, c${claim}`, take(`c${claim} paid c${claim}`));
    }
    for (const gist of said.keys())
      this.add(gist.includes('paid') ? 'events' : 'decisions', `${id}, stray "${gist}"`, { doubled: 1 });
  }

  /** Two updates that report one count show a lost update, even where a doubled one makes up the total. */
  counter(what: string, expected: number, reported: number[], total: number | undefined) {
    const overwritten = reported.length - new Set(reported).size;
    const applied = (total ?? reported.reduce((most, count) => Math.max(most, count), 0)) + overwritten;
    const [lost, doubled] = [overwritten + Math.max(0, expected - applied), Math.max(0, applied - expected)];
    this.add('updates', what, { expected, lost, doubled });
  }

  updates(user: string, theirs: History[]) {
    const earned: number[] = [];
    let points: number | undefined;
    for (const { id, orders, texts } of theirs) {
      const distinct = [...new Set(texts.map((text) => text.replace(/ v\d\?$/, '')))];
      const totals = numbersIn(distinct, /^totals (\d+) (\d+) (\d+)/);
      this.counter(`${id}, turns`, 2 * orders, numbersIn(distinct, /(?:opened|closed) (\d+)/), totals[0]);
      this.counter(`${id}, reminders`, orders, numbersIn(distinct, /^reminder (\d+)/), totals[1]);
      for (const point of numbersIn(distinct, /point (\d+)/)) earned.push(point);
      points ??= totals[2];
    }
    const orders = theirs.reduce((sum, { orders }) => sum + orders, 0);
    this.counter(`${user}, points`, orders, earned, points);
  }

  steps({ id, orders, steps }: History, owners: Map<string, string>) {
    const byName = groupBy(steps, ({ name }) => name);
    for (const name of upTo(orders).flatMap((order) => [`charge o${order}`, `remind o${order}`])) {
      const what = `${id}, ${name}`;
      const calls = byName.get(name) ?? [];
      const keys = new Set(calls.map(({ key }) => key));
      byName.delete(name);
      this.count('steps', what, calls.length);
      this.count('step keys', what, keys.size);
      for (const key of keys) {
        if (owners.has(key)) this.problems.push(`one key for two steps: ${what} and ${owners.get(key)}`);
        owners.set(key, what);
      }
    }
    for (const name of byName.keys()) this.add('step keys', `${id}, stray "${name}"`, { doubled: 1 });
  }
}

export function audit(histories: History[], claimants: Claims[] = []) {
  const result = new Audit();
  for (const claimant of claimants) result.claims(claimant);
  const owners = new Map<string, string>();
  for (const history of histories) {
    result.replies(history);
    result.steps(history, owners);
  }
  for (const [user, theirs] of groupBy(histories, ({ user }) => user)) result.updates(user, theirs);
  return result;
}
