import { MisuseError } from '../../dialogs/errors.js';
import type { ReplyActivity } from '../../dialogs/message.js';

// Teams refuses 100 KB, counted as UTF-16 over the whole payload; the rest is left for the addressing.
const MAX_PAYLOAD = 48_000;
// A picture that is an attachment of its own does not count towards that, and has this limit instead.
const MAX_PICTURE_BYTES = 1024 * 1024;
const INLINE_PICTURE = /^data:image\/[^,]{1,100};base64,/i;

/** Throws if Teams would refuse the activity for its size. Text alone has been split to fit. */
export function checkSize(activity: ReplyActivity): void {
  if (!activity.attachments) return;
  const attachments = activity.attachments.map((attachment) => {
    const { contentUrl = '' } = attachment;
    const start = INLINE_PICTURE.exec(contentUrl)?.[0];
    if (start === undefined) return attachment;
    const bytes = Buffer.byteLength(contentUrl.slice(start.length), 'base64');
    if (bytes <= MAX_PICTURE_BYTES) return { ...attachment, contentUrl: start };
    throw new MisuseError(
      `A picture of ${Math.ceil(bytes / 1024)} KB is too large for Teams, which takes ${MAX_PICTURE_BYTES / 1024} KB. ` +
        'Make it smaller, or send a link to it.',
    );
  });
  const size = JSON.stringify({ ...activity, attachments }).length;
  if (size <= MAX_PAYLOAD) return;
  throw new MisuseError(
    `A card of ${Math.ceil(size / 500)} KB is too large for Teams, which takes ${MAX_PAYLOAD / 500} KB as UTF-16. ` +
      'Show fewer items, or link to images instead of embedding them in it.',
  );
}
