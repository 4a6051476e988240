import type { Labels } from './labels.js';

export interface Person {
  id: string;
  name?: string;
  /** Their object id in Microsoft Entra, which Teams tells. */
  entraId?: string;
}

export interface Attachment {
  contentType: string;
  contentUrl?: string;
  content?: unknown;
  name?: string;
  thumbnailUrl?: string;
}

/** What a person said, the same on every channel. */
export interface Message {
  /** Plain text, without the bot's own mention. Empty when the message has none. */
  text: string;
  /** What a card submitted. */
  value?: unknown;
  /** The `verb` of the `Action.Execute` that was clicked. */
  verb?: string;
  attachments: Attachment[];
  /** The other people whom the text mentions. */
  mentions: Person[];
  from: Person;
  /** "Now", for anything that the message says about time. */
  timestamp: Date;
  /** A well-formed language tag. */
  locale: string;
  /** An IANA name, or an offset such as `+02:00` from a channel that tells no more. */
  timeZone: string;
  /** The id of the message that this one quotes or replies to, or of the card that was clicked. */
  replyToId?: string;
  /** The conversation's Microsoft Entra tenant. */
  tenantId?: string;
  /** What the channel sent beside the message, such as Teams' `team` and `channel`. */
  channelData?: Record<string, unknown>;
  /** @internal The sign-in activity that this stands for. */
  signIn?: { type: string; name: string };
}

/** A Bot Framework activity, of which only what differs from a plain message need be given. */
export interface ReplyActivity extends Labels {
  type?: string;
  text?: string;
  attachments?: Attachment[];
  /** Plain-text answers to offer, as whichever buttons work on the channel. A click arrives as that text. */
  choices?: readonly string[];
  [field: string]: unknown;
}

/** Text is Markdown: pass what users wrote through `escapeText`. */
export type Reply = string | ReplyActivity;

/** A person in a conversation. It is plain data, to be kept and given to `bot.startTask` later. */
export interface Address {
  channel: string;
  conversation: string;
  user: string;
}
