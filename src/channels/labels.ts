import { MisuseError } from '../../dialogs/errors.js';
import { escapeText } from '../../dialogs/escape-text.js';
import type { Citation, Labels } from '../../dialogs/labels.js';
import type { ReplyActivity } from '../../dialogs/message.js';
import { shorten } from '../../recognizers/cut-to.js';

export const MESSAGE_ENTITY = 'https://schema.org/Message';
// Teams' limits.
const MAX_CITATIONS = 20;
const MAX_TITLE = 80;
const MAX_EXCERPT = 160;
const MAX_URL = 1000;
const MAX_ABOUT = 200;

export const showsLabels = (channel: string): boolean => channel === 'msteams' || channel === 'emulator';

/** Sources are often found by a search or a model, so only a web address becomes a link. */
function linkOf({ url = '' }: Citation): string | undefined {
  const href = /^https?:\/\//i.test(url) && URL.canParse(url) ? new URL(url).href : undefined;
  return href && href.length <= MAX_URL ? href : undefined;
}

export function checkLabels({ citations = [], feedback }: Labels): void {
  const list: unknown = citations;
  if (
    !Array.isArray(list) ||
    list.some((citation) => typeof (citation as Citation | null)?.title !== 'string')
  )
    throw new MisuseError(
      "citations must be a list of sources with a title each, as in [{ title: 'Handbook' }].",
    );
  if (typeof feedback === 'string' && feedback.length > MAX_ABOUT)
    throw new MisuseError(`A reply's feedback is stored, so give an id of at most ${MAX_ABOUT} characters.`);
}

/** For a channel that has no place for citations. */
export function withSourcesListed(text: string | undefined, citations: readonly Citation[]): string {
  const lines = citations.map((citation, index) => {
    const link = linkOf(citation);
    const title = escapeText(citation.title.replace(/\s+/g, ' '));
    return `${index + 1}. ${link ? `[${title}](${link.replaceAll('(', '%28').replaceAll(')', '%29')})` : title}`;
  });
  return [text, lines.join('\n')].filter(Boolean).join('\n\n');
}

/** When there are too many, those that the text refers to are kept. */
function claimsOf(citations: readonly Citation[], text = ''): object[] {
  const numbered = citations.map((citation, index) => ({ citation, position: index + 1 }));
  const rank = ({ position }: { position: number }): number => (text.includes(`[${position}]`) ? 0 : 1);
  return numbered
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_CITATIONS)
    .sort((a, b) => a.position - b.position)
    .map(({ citation, position }) => ({
      '@type': 'Claim',
      position,
      appearance: {
        '@type': 'DigitalDocument',
        name: shorten(citation.title, MAX_TITLE),
        url: linkOf(citation),
        abstract: citation.excerpt && shorten(citation.excerpt, MAX_EXCERPT),
      },
    }));
}

/** The activity with its labels as Teams reads them. */
export function labelled(
  activity: ReplyActivity,
  { aiGenerated, citations = [], feedback }: Labels,
): ReplyActivity {
  const result = { ...activity };
  if (feedback)
    result.channelData = {
      ...(activity.channelData as object | undefined),
      feedbackLoop: { type: 'default' },
    };
  if (!aiGenerated && citations.length === 0) return result;

  const entities = (Array.isArray(activity.entities) ? activity.entities : []) as { type?: string }[];
  // Teams refuses a second such entity, so one of the app's own is added to.
  const own = entities.find(({ type }) => type === MESSAGE_ENTITY);
  const entity = {
    ...own,
    type: MESSAGE_ENTITY,
    '@type': 'Message',
    '@context': 'https://schema.org',
    ...(aiGenerated && { additionalType: ['AIGeneratedContent'] }),
    ...(citations.length > 0 && { citation: claimsOf(citations, activity.text) }),
  };
  return { ...result, entities: [...entities.filter((other) => other !== own), entity] };
}
