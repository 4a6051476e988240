// Web Chat cannot show Teams' cards for files, and would open a sign-in card's link. So they are shown as Adaptive
// Cards, whose buttons carry the invoke that Teams would send.
/** @import { Attachment } from './types.js' */
import { ADAPTIVE_CARD, invoking } from './clicks.js';
import { uploadUrl } from './channel.js';

/** @param {(string | undefined)[]} lines The first is a title. @param {object[]} actions @returns {Attachment} */
function card(lines, actions) {
  const body = lines.filter(Boolean).map((text, index) => ({
    type: 'RichTextBlock',
    inlines: [{ type: 'TextRun', text, ...(index === 0 ? { weight: 'Bolder' } : { isSubtle: true }) }],
  }));
  return { contentType: ADAPTIVE_CARD, content: { type: 'AdaptiveCard', version: '1.5', body, actions } };
}

/** @param {Attachment} attachment */
function signInCard({ content }) {
  const { text, buttons } = /** @type {{ text?: string, buttons?: { title?: string }[] }} */ (content ?? {});
  return card(
    [text, 'This page pretends: the button, or the code 123456, gives the bot a token that opens nothing.'],
    [invoking(buttons?.[0]?.title ?? 'Sign in', 'signin/verifyState', { state: '123456' })],
  );
}

/** @param {Attachment} attachment */
function consentCard({ name, content }) {
  const { description, sizeInBytes, acceptContext, declineContext } =
    /** @type {{ description?: string, sizeInBytes?: number, acceptContext?: unknown, declineContext?: unknown }} */ (
      content ?? {}
    );
  const url = uploadUrl();
  const uploadInfo = { name, uploadUrl: url, contentUrl: url };
  return card(
    [name, description, `${(sizeInBytes ?? 0).toLocaleString()} bytes`],
    [
      invoking('Allow', 'fileConsent/invoke', { action: 'accept', context: acceptContext, uploadInfo }),
      invoking('Decline', 'fileConsent/invoke', { action: 'decline', context: declineContext }),
    ],
  );
}

/** @param {Attachment} attachment @returns {Attachment} */
export function showable(attachment) {
  const { contentType, name, contentUrl } = attachment;
  if (contentType === 'application/vnd.microsoft.card.oauth') return signInCard(attachment);
  if (contentType === 'application/vnd.microsoft.teams.card.file.consent') return consentCard(attachment);
  if (contentType !== 'application/vnd.microsoft.teams.card.file.info') return attachment;
  return { contentType: 'application/octet-stream', name, contentUrl };
}
