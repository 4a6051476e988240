const accent = 'var(--accent)';
const line = 'var(--line)';
const raised = 'var(--raised)';
const soft = 'var(--accent-soft)';
const subtle = 'var(--subtle)';
const text = 'var(--text)';

/** Web Chat's options. The colours are page.css's, so they follow the system's light or dark setting. */
export const styleOptions = {
  // What the user types is sent as it is, without turning ":)" into a picture.
  emojiSet: {},
  // Web Chat makes them in a worker, which the page's policy does not allow.
  enableUploadThumbnail: false,
  sendAttachmentOn: 'attach',
  // A turn may be slow. The page reports a failure as soon as it knows of one.
  sendTimeout: 70_000,
  groupTimestamp: false,

  accent,
  subtle,
  primaryFont: 'var(--font)',
  monospaceFont: 'var(--mono)',
  backgroundColor: 'transparent',
  timestampColor: subtle,
  transcriptVisualKeyboardIndicatorColor: accent,
  transcriptActivityVisualKeyboardIndicatorColor: subtle,
  suggestedActionsVisualKeyboardIndicatorColor: accent,
  suggestedActionKeyboardFocusIndicatorBorderColor: text,
  sendBoxButtonKeyboardFocusIndicatorBorderColor: text,
  paddingRegular: 12,

  bubbleBackground: raised,
  bubbleTextColor: text,
  bubbleBorderWidth: 0,
  bubbleBorderRadius: 14,
  bubbleFromUserBackground: 'var(--user)',
  bubbleFromUserTextColor: 'white',
  bubbleFromUserBorderWidth: 0,
  bubbleFromUserBorderRadius: 14,
  bubbleMinHeight: 36,
  bubbleMinWidth: 240,
  bubbleMaxWidth: 480,

  sendBoxBackground: 'transparent',
  sendBoxBorderTop: `solid 1px ${line}`,
  sendBoxHeight: 54,
  sendBoxTextColor: text,
  sendBoxPlaceholderColor: subtle,
  sendBoxButtonColor: accent,
  sendBoxButtonShadeColorOnHover: soft,
  sendBoxButtonShadeColorOnActive: soft,
  sendBoxButtonShadeBorderRadius: 10,

  suggestedActionLayout: 'flow',
  suggestedActionHeight: 34,
  suggestedActionBorderRadius: 17,
  suggestedActionBorderWidth: 1,
  suggestedActionBackgroundColor: 'transparent',
  suggestedActionBackgroundColorOnHover: soft,
  suggestedActionBackgroundColorOnActive: soft,
  cardPushButtonBackgroundColor: 'var(--user)',
};
