import { randomUUID } from 'node:crypto';
import { realpath, rename, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { Seat } from './activities.js';
import { Conversation, DEFAULT_NOW } from './conversation.js';
import { mismatches } from './expectations.js';
import { withMessage } from './log.js';
import { Rig } from './rig.js';
import { readChat } from './scripts/read-chat.js';
import { decodeText, readBytes } from './scripts/read-text.js';
import { readTranscript } from './scripts/read-transcript.js';
import { ScriptError, type Exchange, type Script } from './scripts/script.js';
import { contains } from './scripts/wildcards.js';
import { seatOf, timeOf } from './seat.js';
import type { Subject } from './subject.js';
import type { TestChatOptions } from './test-chat.js';

export interface TestScriptOptions extends TestChatOptions {
  /** Writes the replies that differ into the file, instead of failing. */
  update?: boolean;
}

export async function readScript(file: string, bytes: Buffer): Promise<Script> {
  const source = await decodeText(file, bytes);
  const isJson =
    /\.(transcript|json)$/i.test(file) || (!/\.chat$/i.test(file) && /^\s*(\[\s*)?\{/.test(source));
  const script = isJson ? readTranscript(file, source) : await readChat(file, source);
  if (script.exchanges.length + script.opening.expected.length > 0) return script;
  throw new ScriptError(file, 'there is no message in it to test.');
}

async function play(exchange: Exchange, conversation: Conversation, seat: Seat): Promise<void> {
  const { rig } = conversation;
  const changed = conversation.changes.length;
  let effects = await exchange.act(conversation, seat);
  const until = exchange.until?.(rig.now) ?? rig.now;
  if (rig.nextDue <= until && !effects.divergence) {
    const { replies } = conversation;
    const later = await conversation.advance(until);
    conversation.replies = [...replies, ...conversation.replies];
    effects = { ...later, errors: [...effects.errors, ...later.errors] };
  }
  rig.now = until;
  exchange.actual = conversation.replies;

  const { error: wanted } = exchange;
  const errors = effects.errors.filter((error) => wanted === undefined || !contains(wanted, String(error)));
  conversation.throwFaults({ ...effects, errors });
  if (wanted !== undefined && effects.errors.length === 0)
    throw conversation.failure(`A dialog was to fail with ${JSON.stringify(wanted)}, and none did.`);
  for (const check of exchange.checks ?? []) check(conversation, conversation.changes.slice(changed));
}

/** Through another file, so that a crash cannot leave half a script. */
async function replace(file: string, text: string): Promise<void> {
  const target = await realpath(file);
  const draft = `${target}.${randomUUID()}.tmp`;
  await writeFile(draft, text);
  await rename(draft, target);
}

/**
 * Plays a `.chat` or `.transcript` file in a new chat, and rejects at the first reply that differs.
 * What the file says of the channel, the person and the time goes before `options`.
 */
export async function testScript(
  subject: Subject<unknown>,
  path: string | URL,
  options: TestScriptOptions = {},
): Promise<'passed' | 'updated'> {
  const file = typeof path === 'string' ? path : fileURLToPath(path);
  const bytes = await readBytes(file);
  const script = await readScript(file, bytes);
  const { opening, exchanges } = script;
  const seat = seatOf(script.user, { ...options, ...script.setting });
  const rig = new Rig(
    script.startsAt ?? (options.now === undefined ? DEFAULT_NOW : timeOf(options.now)),
    options,
  );
  await rig.deploy(subject);
  const conversation = new Conversation(rig, seat);

  let differs = false;
  // A script that starts with a person's message is not held to the bot's welcome.
  const opens = rig.isDialog || opening.expected.length > 0 || opening.error !== undefined;
  if (!opens) rig.now = opening.until?.(rig.now) ?? rig.now;
  for (const exchange of opens ? [opening, ...exchanges] : exchanges) {
    try {
      await play(exchange, conversation, seat);
      if (options.update) differs ||= mismatches(exchange.expected, conversation.replies) !== undefined;
      else conversation.expect(exchange.expected);
    } catch (error) {
      throw withMessage(error, (message) => `${exchange.place}: ${message}`);
    }
  }
  conversation.expectStubsUsed();
  if (!differs) return 'passed';
  const text = script.rerecord();
  await replace(file, /\r\0*\n/.test(bytes.toString('latin1')) ? text.replaceAll('\n', '\r\n') : text);
  return 'updated';
}
