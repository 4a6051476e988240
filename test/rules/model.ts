// The person's side of a history: which question each message was given for. It is worked out from what they
// saw and said, and from the `replyToId` of the replies, and never from what the dialogs believe.
import {
  isTask,
  samePlace,
  type Act,
  type Answer,
  type Asking,
  type History,
  type Line,
  type Said,
} from './history.js';
import { visitsOf } from './program.js';

export interface Message extends Said {
  /** How many lines had reached the person when they said it. */
  seen: number;
  /** How many lines came before its own turn. */
  turn: number;
  /** The line that they were looking at, unless they were typing ahead of the replies to their own messages. */
  facing?: Line;
  /** Whether a task's lines came between their words and the turn. */
  early: boolean;
}

/** A message, with the question as it was put to them. */
export interface Source {
  message: Message;
  shown: Asking;
}

export class Model {
  readonly messages: Message[];
  /** What fixes the past. Of a step's attempts, only the first. */
  readonly effects: Act[];
  readonly deployed: boolean;

  constructor(readonly history: History) {
    const { said, lines, acts, releases } = history;
    const upTo = (index: number) => (index < 0 ? lines.length : index);
    this.messages = said.map((message, index) => {
      const fromHere = said.slice(index).map(({ id }) => id);
      const seen = upTo(lines.findIndex(({ at }) => at > message.at));
      const turn = upTo(lines.findIndex(({ replyTo = '' }) => fromHere.includes(replyTo)));
      const unseen = lines.slice(seen, turn);
      const facing = unseen.some(({ replyTo }) => replyTo) ? undefined : lines[seen - 1];
      return { ...message, seen, turn, facing, early: facing !== undefined && unseen.length > 0 };
    });
    const isRetry = (act: Act) =>
      acts.findLast((other) => other.at < act.at && samePlace(other, act))?.outcome === 'failed';
    this.effects = acts.filter((act) => act.type !== 'read-only step' && !isRetry(act));
    this.deployed = releases.length > 1;
  }

  /** The question that a run had open when the message got its turn, whether or not the person had seen it. */
  openIn(run: string, { turn }: Message) {
    return this.history.lines.slice(0, turn).findLast(({ question, ends }) => (question?.run ?? ends) === run)
      ?.question;
  }

  /** The question of this run that the message may answer. One may type ahead of one's own dialog, not of a task. */
  givenFor(run: string, message: Message) {
    const facing = message.facing?.question;
    if (facing) return facing.run === run ? facing : undefined;
    const open = this.openIn(run, message);
    const wasSeen = this.history.lines
      .slice(0, message.seen)
      .some(({ question }) => question?.text === open?.text);
    return isTask(run) && !wasSeen ? undefined : open;
  }

  /** The messages before `time` that say what a dialog took as an answer. */
  saying({ value }: Answer, time: number) {
    return this.messages.filter(({ at, text }) => at < time && text === value);
  }

  /** The last of them that was given for that very question. */
  sourceOf(answer: Answer, time: number): Source | undefined {
    for (const message of this.saying(answer, time).reverse()) {
      const shown = this.givenFor(answer.run, message);
      if (shown?.slot === answer.slot && shown.kind === answer.kind && shown.version === answer.version)
        return { message, shown };
    }
    return undefined;
  }

  /** Each answer with the acts that used it, up to the first effect. From there on it is the fixed past. */
  freshUses() {
    return this.history.acts.flatMap((act) =>
      act.inputs.filter((answer) => !this.isFixed(answer, act.at)).map((answer) => ({ act, answer })),
    );
  }

  isFixed(answer: Answer, time: number) {
    const same = (other: Answer) => samePlace(other, answer) && other.value === answer.value;
    return this.effects.some(({ at, inputs }) => at < time && inputs.some(same));
  }

  questionsOf(run: string, from = 0) {
    return this.history.lines
      .slice(from)
      .flatMap(({ question, at }) => (question?.run === run ? { ...question, at } : []));
  }

  /** What a release does in a run that nothing disturbs. */
  visits(run: string, release: number) {
    const program = this.history.releases[release]!;
    const asks = this.history.opened.find((opened) => opened.run === run)?.asks;
    return visitsOf(isTask(run) ? (asks ? program.task : []) : program.root);
  }

  get runs() {
    return [...new Set(this.history.opened.map(({ run }) => run))];
  }

  /** The releases that had replayed a run by then. */
  releasesIn(run: string | undefined, time = Infinity) {
    const replays = this.history.opened.filter((opened) => opened.run === run && opened.at < time);
    return [...new Set(replays.map(({ release }) => release))];
  }
}
