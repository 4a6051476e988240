import { inspect } from 'node:util';
import type { TestActivity } from './activities.js';
import { showReply, type TestReply } from './replies.js';

/** Text from a bot or a file must not steer the terminal. */
export const printable = (text: string): string =>
  text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

export const labelled = (label: string, text: string): string =>
  printable(label + text).replace(/\n(?=.)/g, `\n${' '.repeat(label.length)}`);

export function showIncoming({ type, name, text, value, attachments }: TestActivity): string {
  if (type !== 'message') return `[${[type, name].filter(Boolean).join(' ')}]`;
  const parts = [
    text,
    value !== undefined && `[Value=${JSON.stringify(value)}]`,
    attachments?.length && '[Attachment]',
  ];
  return parts.filter(Boolean).join(' ');
}

/** The conversation so far, for failures to show. */
export class Log {
  private readonly lines: string[] = [];

  note(text: string): void {
    this.lines.push(labelled('  ', `(${text})`));
  }

  said(name: string, text: string): void {
    this.lines.push(labelled(`  ${name}: `, text));
  }

  replied(replies: TestReply[], asker?: string): void {
    for (const reply of replies) this.said(reply.to === asker ? 'bot' : `bot->${reply.to}`, showReply(reply));
  }

  toString(): string {
    return ['The conversation so far:', ...this.lines].join('\n');
  }
}

/** The same kind of error, with its fields and its place, and with more to say. */
export function withMessage(thrown: unknown, extend: (message: string) => string): Error {
  if (!(thrown instanceof Error))
    return new Error(extend(`A dialog threw ${inspect(thrown)}.`), { cause: thrown });
  // Test runners print a cause in full, so the error's own cause is kept, not the error itself.
  const error = new Error(extend(thrown.message), 'cause' in thrown ? { cause: thrown.cause } : {});
  const frames = thrown.stack?.match(/(\n\s+at .*)+$/)?.[0] ?? '';
  Object.defineProperties(error, {
    ...Object.getOwnPropertyDescriptors(Object.fromEntries(Object.entries(thrown))),
    name: { value: thrown.name, writable: true, configurable: true, enumerable: false },
    message: { value: error.message, writable: true, configurable: true, enumerable: false },
    stack: { value: `${thrown.name}: ${error.message}${frames}`, writable: true, configurable: true },
  });
  return Object.setPrototypeOf(error, Object.getPrototypeOf(thrown) as object) as Error;
}
