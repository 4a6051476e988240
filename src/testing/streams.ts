import type { Citation, Vote } from '../../dialogs/labels.js';
import { MESSAGE_ENTITY } from '../channels/labels.js';
import type { TestActivity } from './activities.js';

interface Entity {
  type?: string;
  streamId?: string;
  additionalType?: string[];
  citation?: { appearance?: { name: string; url?: string; abstract?: string } }[];
}

const entityOf = ({ entities }: TestActivity, wanted: string): Entity | undefined =>
  Array.isArray(entities) ? (entities as Entity[]).find(({ type }) => type === wanted) : undefined;

/** The stream that an activity is a chunk or the end of. The first chunk's own id names it. */
export function streamOf(activity: TestActivity): string | undefined {
  const info = entityOf(activity, 'streaminfo');
  return info && (info.streamId ?? activity.id);
}

/** What Teams answers once the person has pressed Stop. */
export const stopPressed = (): Error =>
  Object.assign(new Error('Content stream was canceled by user.'), { statusCode: 403 });

/** The messages on the person's screen. Of a stream that they stopped, the last chunk stays. */
export function messagesIn(sent: TestActivity[]): TestActivity[] {
  const lastOfStream = new Map(sent.map((activity) => [streamOf(activity), activity]));
  return sent.filter((activity) => {
    const stream = streamOf(activity);
    return stream === undefined ? activity.type === 'message' : lastOfStream.get(stream) === activity;
  });
}

export function chunksOf(message: TestActivity, sent: TestActivity[]): { chunks?: string[] } {
  const stream = streamOf(message);
  if (stream === undefined) return {};
  const chunks = sent.filter((activity) => activity.type === 'typing' && streamOf(activity) === stream);
  return { chunks: chunks.map(({ text = '' }) => text) };
}

export function labelsOf(activity: TestActivity): {
  aiGenerated?: true;
  citations?: Citation[];
  feedback?: true;
} {
  const { additionalType, citation } = entityOf(activity, MESSAGE_ENTITY) ?? {};
  const citations = citation?.map(({ appearance: { name, url, abstract } = { name: '' } }) => ({
    title: name,
    ...(url && { url }),
    ...(abstract && { excerpt: abstract }),
  }));
  return {
    ...(additionalType?.includes('AIGeneratedContent') && { aiGenerated: true }),
    ...(citations && { citations }),
    ...('feedbackLoop' in Object(activity.channelData) && { feedback: true }),
  };
}

/** What Teams sends for a press on a reply's feedback buttons. They are on its text, which may precede its card. */
export function voteOn(
  reply: TestActivity,
  all: TestActivity[],
  { reaction, comment = '' }: Vote,
): Partial<TestActivity> {
  const upToReply = all.slice(0, all.findLastIndex(({ id }) => id === reply.id) + 1);
  const feedback = JSON.stringify({ feedbackText: comment });
  return {
    type: 'invoke',
    name: 'message/submitAction',
    replyToId: upToReply.findLast((activity) => labelsOf(activity).feedback)?.id,
    value: { actionName: 'feedback', actionValue: { reaction, feedback } },
  };
}
