import { writeFile } from 'node:fs/promises';
import { clearLine, createInterface, cursorTo } from 'node:readline';
import { isRecord } from '../../recognizers/is-record.js';
import type { Seat } from '../testing/activities.js';
import { inputsOf } from '../testing/cards.js';
import type { Entry } from '../testing/channel.js';
import { Conversation } from '../testing/conversation.js';
import { labelled, printable } from '../testing/log.js';
import { replyOf, showReply } from '../testing/replies.js';
import { Rig, type Effects } from '../testing/rig.js';
import { durationOf } from '../testing/scripts/chat-tags.js';
import { seatOf } from '../testing/seat.js';
import type { BotSource } from '../testing/subject.js';
import type { SettingOptions } from './load-bot.js';

const TICK_MS = 200;
const HELP = `/click TITLE     press a button
/submit JSON     fill in a card, as in /submit {"seats": 2}
/wait DURATION   move the clock, as in /wait 1h 30m
/save FILE       save the conversation as a .transcript
/quit            or Ctrl+D`;

/** A conversation whose clock follows the real one, ahead of it by what has been skipped. */
class LiveChat {
  readonly conversation: Conversation;
  private aheadMs: number;

  constructor(
    readonly rig: Rig,
    private readonly seat: Seat,
    private readonly tell: (text: string) => void,
  ) {
    this.conversation = new Conversation(rig, seat);
    this.aheadMs = rig.now - Date.now();
  }

  async catchUp(): Promise<void> {
    const now = Math.max(this.rig.now, Date.now() + this.aheadMs);
    if (this.rig.nextDue <= now) this.report(await this.conversation.advance(now));
    this.rig.now = now;
  }

  async hear(line: string): Promise<void> {
    const { conversation, seat } = this;
    const [, command, argument = ''] = /^\/(\w+)(?:\s+(.*))?$/s.exec(line) ?? [];
    if (command === 'help') this.tell(HELP);
    else if (command === 'click') this.report(await conversation.press(seat, { button: argument }));
    else if (command === 'submit') {
      const inputs: unknown = JSON.parse(argument || '{}');
      if (!isRecord(inputs)) throw new Error('Give an object, as in /submit {"seats": 2}.');
      this.report(await conversation.press(seat, { inputs }));
    } else if (command === 'wait') {
      this.aheadMs += durationOf(argument);
      await this.catchUp();
    } else if (command === 'save') {
      if (!argument) throw new Error('Name the file, as in /save first.transcript.');
      const activities = this.rig.entries
        .map(({ activity }) => activity)
        .filter(({ type }) => type !== 'trace');
      await writeFile(argument, `${JSON.stringify(activities, undefined, 2)}\n`, { flag: 'wx' });
      this.tell(`Saved ${argument}.`);
    } else this.report(await conversation.say(seat, line));
  }

  report({ errors, divergence }: Effects): void {
    if (divergence) this.tell(divergence);
    for (const error of errors)
      this.tell(error instanceof Error ? (error.stack ?? error.message) : String(error));
  }
}

function shown({ fromBot, activity }: Entry, json = false): string | undefined {
  // A card that closes has no text, and is not worth a line.
  const isEdit = activity.type === 'messageUpdate' && activity.text !== undefined && !json;
  if (!fromBot || (activity.type !== 'message' && !isEdit)) return undefined;
  if (json) return JSON.stringify(activity);
  const ids = inputsOf(activity).flatMap(({ id }) => (id === 'turnwiseText' ? [] : String(id)));
  const reply = replyOf(activity);
  return labelled(
    `bot${reply.to === 'user' ? '' : `->${reply.to}`}${isEdit ? ' (edited)' : ''}: `,
    showReply(reply) + (ids.length > 0 ? `\n[Inputs=${ids.join('|')}]` : ''),
  );
}

/** Talks until the input ends. The bot's messages go to standard output, and all else to standard error. */
export async function chatInTerminal(
  bot: BotSource,
  options: SettingOptions & { json?: boolean },
): Promise<void> {
  const { stdin, stdout, stderr } = process;
  const { locale, timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const seat = seatOf('user', { locale, timeZone, ...options });
  const rig = new Rig(options.now?.getTime() ?? Date.now(), {});
  await rig.deploy(bot);

  const terminal = stdin.isTTY && stdout.isTTY;
  const input = createInterface({ input: stdin, output: terminal ? stdout : undefined, prompt: 'you: ' });
  const lines = input[Symbol.asyncIterator]();
  let isOpen = terminal;
  input.on('close', () => (isOpen = false));
  // A reminder may arrive while the person is typing.
  const write = (stream: NodeJS.WriteStream, text: string | undefined): void => {
    if (text === undefined) return;
    if (terminal && cursorTo(stdout, 0)) clearLine(stdout, 0);
    stream.write(`${text}\n`);
    if (isOpen) input.prompt(true);
  };
  const tell = (text: string): void => write(stderr, printable(text));
  rig.onEntry = (entry) => write(stdout, shown(entry, options.json));

  const chat = new LiveChat(rig, seat, tell);
  let queue = Promise.resolve();
  const inTurn = (work: () => Promise<void>): void => {
    queue = queue.then(work).catch((error: unknown) => {
      // Without the conversation that a test would add: it is on the screen.
      tell((error instanceof Error ? error.message : String(error)).split('\n\n')[0] ?? '');
    });
  };
  if (terminal) tell('Type /help for the commands.');
  inTurn(async () => chat.report(await chat.conversation.open(seat)));
  const ticker = setInterval(() => inTurn(() => chat.catchUp()), TICK_MS);
  for await (const typed of lines) {
    const line = typed.trim();
    if (line === '/quit') break;
    inTurn(() => chat.catchUp());
    if (line) inTurn(() => chat.hear(line));
    await queue;
    if (isOpen) input.prompt(true);
  }
  clearInterval(ticker);
  input.close();
  await queue;
}
