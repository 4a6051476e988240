import type { Activity } from 'botbuilder';
import { z } from 'zod';
import type { Handler } from '../../dialogs/dialog.js';
import type { Json } from '../../dialogs/engine/values.js';
import type { Vote } from '../../dialogs/labels.js';

/** The key in a bot's `on` under which votes arrive. */
export const VOTES = 'invoke/message/submitAction';

const voteSchema = z.object({
  replyToId: z.string().nullish(),
  turnwiseAbout: z.string().optional(),
  value: z.object({
    actionName: z.literal('feedback'),
    actionValue: z.object({ reaction: z.enum(['like', 'dislike']), feedback: z.string().nullish() }),
  }),
});

/** Teams' own form sends `{"feedbackText": …}`, as text. */
function commentIn(feedback: string): string {
  try {
    return z.object({ feedbackText: z.string() }).safeParse(JSON.parse(feedback)).data?.feedbackText ?? '';
  } catch {
    return feedback; // Not JSON, so the words themselves.
  }
}

/** The handler for `VOTES`. */
export const hearingVotes =
  (onFeedback: Handler<Vote>): Handler<Activity> =>
  async (ctx, activity) => {
    const { replyToId, turnwiseAbout: about, value } = voteSchema.safeParse(activity).data ?? {};
    if (!value) return {};
    const comment = commentIn(value.actionValue.feedback ?? '').trim();
    await onFeedback(ctx, {
      reaction: value.actionValue.reaction,
      ...(comment && { comment }),
      ...(about !== undefined && { about }),
      ...(replyToId && { messageId: replyToId }),
    });
    return {};
  };

/** A vote names only the channel's id of the reply. This adds what the app said that the reply was about. */
export function withSubject(
  handler: { name: string; input: Json },
  rated: readonly { id: string; about: string }[] = [],
): { name: string; input: Json } {
  if (handler.name !== VOTES) return handler;
  const activity = { ...(handler.input as Record<string, Json>) };
  const about = rated.find(({ id }) => id === activity.replyToId)?.about;
  if (about === undefined) delete activity.turnwiseAbout;
  else activity.turnwiseAbout = about;
  return { ...handler, input: activity };
}
