// What takes the place of a question's card once the question has closed: what was asked, and how it ended.

import { decodeHTMLStrict } from 'entities';
import { z } from 'zod';
import type { CompleteLanguage } from '../../dialogs/languages/language.js';
import type { Attachment, Reply } from '../../dialogs/message.js';
import { shorten } from '../../recognizers/cut-to.js';
import { isRecord } from '../../recognizers/is-record.js';
import { adaptiveCard, elementsOf, plainLine, type Element } from './cards.js';

export type CardWording = Pick<CompleteLanguage, 'prompts' | 'forms' | 'notices'>;

/** How a question ended, in plain text: a note such as "Cancelled.", or answers under their labels. */
export const outcomeSchema = z.array(z.object({ label: z.string().optional(), text: z.string() }));
export type Outcome = z.infer<typeof outcomeSchema>;

const MAX_HEADING = 200;
const MAX_TEXT = 500;
const MAX_LINES = 30;

export const shortened = (outcome: Outcome): Outcome =>
  outcome.slice(0, MAX_LINES).map(({ label, text }) => ({
    label: label && shorten(label, MAX_HEADING),
    text: shorten(text, MAX_TEXT),
  }));

// An escaped character, a link, or else marks and tags that show nothing.
const MARKUP =
  /\\([!-/:-@[-`{-~])|\[([^\]\n]*)\]\([^)\s]*\)|\*\*|\*(?=\S)|(?<=\S)\*|`|\b_+|_+\b|<\/?[a-z]+(?: [^<>]*)?>|^#+ /gm;

/** Markdown as it reads, on one line. */
export function plainText(markdown: string): string {
  const unmarked = markdown
    .slice(0, 4 * MAX_HEADING)
    .replace(MARKUP, (_, escaped?: string, linked?: string) => escaped ?? linked ?? '');
  return decodeHTMLStrict(unmarked).replace(/\s+/g, ' ').trim();
}

function titleOf({ type, text, inlines }: Element): string[] {
  if (type === 'TextBlock') return typeof text === 'string' ? [plainText(text)] : [];
  if (type !== 'RichTextBlock' || !Array.isArray(inlines)) return [];
  return [inlines.map((run: unknown) => String(isRecord(run) ? run.text : run)).join('')];
}

/** The question in a line: the paragraph that asks, without the summary or hint around it, or else its card's title. */
export function headingOf(question: Reply): string | undefined {
  const { text = '', attachments } = typeof question === 'string' ? { text: question } : question;
  const paragraphs = text.split(/\n\s*\n/).map(plainText);
  const asking = paragraphs.findLast((paragraph) => /[?？؟]$/.test(paragraph));
  const heading = [asking, ...paragraphs, ...elementsOf(attachments).flatMap(titleOf)].find(Boolean);
  return heading && shorten(heading, MAX_HEADING);
}

export function closedCard(heading: string | undefined, outcome: Outcome): Attachment {
  const lines = shortened(outcome).map(({ label, text }, index) => ({
    ...(label === undefined
      ? plainLine({ text, isSubtle: true, italic: true })
      : plainLine(
          { text: /[:?]$/.test(label) ? `${label} ` : `${label}: `, isSubtle: true },
          { text, weight: 'Bolder' },
        )),
    spacing: index === 0 ? 'Small' : 'None',
  }));
  return adaptiveCard([...(heading ? [plainLine({ text: heading })] : []), ...lines]);
}
