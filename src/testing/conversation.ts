import { AssertionError } from 'node:assert';
import type { OutsideEvent } from '../../dialogs/outside.js';
import { addressed, opening, typed, type Seat, type TestActivity } from './activities.js';
import { buttonsOf, inputsOf, press, type Button } from './cards.js';
import { mismatches, type Expectation } from './expectations.js';
import { Log, showIncoming, withMessage } from './log.js';
import { ownChatOf } from './own-chats.js';
import { repliesIn, type TestReply } from './replies.js';
import type { Effects, Rig } from './rig.js';
import { Screen, type MessageChange } from './screen.js';

/** A Monday morning. It is fixed, so that "tomorrow" is the same day whenever a test runs. */
export const DEFAULT_NOW = Date.parse('2026-01-05T09:00:00Z');

interface Press {
  /** Without it, the card's first button that submits. */
  button?: string;
  inputs?: Record<string, unknown>;
  /** Without it, the latest reply that fits. */
  on?: TestReply;
}

export const isIn = ({ conversation }: Seat, { activity }: TestReply): boolean =>
  activity.conversation?.id === conversation;

/** botbuilder's `TeamsInfo` says what it lacks, but not what a test can do about that. */
const withFix = (message: string): string =>
  message === 'This method requires a connector client.'
    ? `${message} A test chat has none. Stub the step that uses TeamsInfo, or use step.member and step.members.`
    : message;

/** What people can do in a chat, and the record of it. Test chats, scripts and the terminal share it. */
export class Conversation {
  readonly log = new Log();
  readonly history: TestReply[] = [];
  /** To the last action. */
  replies: TestReply[] = [];
  readonly screen = new Screen();
  /** All that the bot has done to messages that it had sent. */
  readonly changes: MessageChange[] = [];

  /** `home` is the seat of the person whose chat it is. */
  constructor(
    readonly rig: Rig,
    home: Seat,
  ) {
    rig.channel.ownChats.home = home;
  }

  /** A bot gets to welcome the person, and a dialog to ask its first question. */
  async open(seat: Seat): Promise<Effects> {
    const { forward } = this.rig.options;
    if (forward !== undefined) return this.say(seat, forward);
    if (this.rig.isDialog) return this.send(addressed({}, seat), '(starts the dialog)');
    this.log.note(`${seat.name} opens the chat`);
    return this.noted(await this.rig.send(...opening(seat)), seat.name);
  }

  say(seat: Seat, text: string): Promise<Effects> {
    return this.send(addressed(typed(text, seat), seat), text);
  }

  async send(activity: TestActivity, shown = showIncoming(activity)): Promise<Effects> {
    const name = activity.from?.name ?? activity.from?.id;
    this.log.said(name ?? 'user', shown);
    return this.noted(await this.rig.send(activity), name);
  }

  async press(seat: Seat, { button: title, inputs = {}, on }: Press): Promise<Effects> {
    const ids = Object.keys(inputs);
    const buttonOn = ({ activity }: TestReply): Button | undefined =>
      buttonsOf(activity).find(({ title: own, sends, action }) =>
        title === undefined
          ? sends && String(action.type).startsWith('Action.')
          : own.normalize() === title.normalize(),
      );
    const lacking = ({ activity }: TestReply): string[] =>
      ids.filter((id) => !inputsOf(activity).some((input) => input.id === id));
    const own = { ...seat, conversation: ownChatOf(seat.name), group: false };
    const here = this.history.filter((reply) => isIn(seat, reply) || isIn(own, reply));
    const fitting = (on ? [on] : here).filter((reply) => buttonOn(reply) && lacking(reply).length === 0);
    // In a group, several people may each have been sent the same card.
    const reply = fitting.findLast(({ to }) => to === seat.name) ?? fitting.at(-1);
    const button = reply && buttonOn(reply);
    if (!reply || !button) {
      const wanted = [
        title === undefined ? 'a button that submits' : `the button ${JSON.stringify(title)}`,
        ...ids.map((id) => `the input ${JSON.stringify(id)}`),
      ];
      const last = on ?? here.findLast(({ buttons }) => buttons.length > 0);
      const offered = last && [
        ...last.buttons,
        ...inputsOf(last.activity).map(({ id }) => `input ${String(id)}`),
      ];
      throw this.failure(
        `No reply has ${wanted.join(' and ')}.${offered ? ` The last with buttons has: ${offered.join(', ')}.` : ''}`,
      );
    }
    if (!button.sends)
      throw this.failure(`The button ${JSON.stringify(button.title)} sends the bot nothing.`);
    const shown = `${ids.length > 0 ? `[Submit=${JSON.stringify(inputs)}]` : ''}[Click=${button.title}]`;
    return this.send(addressed(press(reply.activity, button, inputs), isIn(own, reply) ? own : seat), shown);
  }

  async emit<Payload>(
    event: OutsideEvent<Payload>,
    key: string | number,
    payload: Payload,
    options?: { id?: string },
  ): Promise<Effects> {
    this.log.note(`the event ${JSON.stringify(event.name)} comes for ${JSON.stringify(key)}`);
    return this.noted(await this.rig.act((bot) => bot.emit(event, key, payload, options)));
  }

  /** The bot finds out when it next writes to them. */
  block(seat: Seat): Effects {
    this.rig.channel.ownChats.block(seat);
    this.log.note(`${seat.name} blocks the bot`);
    return this.noted({ sent: [], errors: [] });
  }

  async advance(to: number): Promise<Effects> {
    this.log.note(`the clock moves to ${new Date(to).toISOString()}`);
    return this.noted(await this.rig.advance(to));
  }

  noted(effects: Effects, asker?: string): Effects {
    this.replies = repliesIn(effects.sent);
    for (const reply of this.replies) this.history.push(reply);
    for (const change of this.screen.show(effects.sent)) {
      this.changes.push(change);
      // A card that closes has no text, and would only clutter the log.
      if (change.message.text) this.log.note(`${change.kind}: ${change.message.text}`);
    }
    this.log.replied(this.replies, asker);
    return effects;
  }

  /** A divergence comes first, since it is often why a dialog failed. */
  throwFaults({ divergence, errors }: Effects): void {
    if (divergence) throw this.failure(divergence);
    if (errors.length > 0) throw withMessage(errors[0], (message) => this.explained(withFix(message)));
  }

  expect(expected: Expectation[]): void {
    const problem = mismatches(expected, this.replies);
    if (problem) throw this.failure(problem);
  }

  expectStubsUsed(): void {
    if (this.rig.stubs.unused.size > 0) throw this.failure('Every stub must be used.');
  }

  failure(problem: string): Error {
    const error = new AssertionError({ message: this.explained(problem) });
    // Or a test runner would print a difference between undefined and undefined.
    for (const field of ['actual', 'expected', 'operator']) Reflect.deleteProperty(error, field);
    return error;
  }

  private explained(problem: string): string {
    const unused = [...this.rig.stubs.unused].join(', ');
    return `${problem}\n\n${unused && `Stubs not used so far: ${unused}.\n\n`}${String(this.log)}\n`;
  }
}
