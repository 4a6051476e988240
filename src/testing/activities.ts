import type { Attachment } from '../../dialogs/message.js';

export interface Account {
  id: string;
  name?: string;
  role?: string;
  aadObjectId?: string;
}

/** A Bot Framework activity as JSON, going either way. */
export interface TestActivity {
  type: string;
  id?: string;
  name?: string;
  text?: string;
  value?: unknown;
  replyToId?: string;
  from?: Account;
  recipient?: Account;
  conversation?: { id: string };
  attachments?: Attachment[];
  [field: string]: unknown;
}

/** Who is talking, and where. */
export interface Seat {
  name: string;
  channel: string;
  conversation: string;
  group: boolean;
  locale?: string;
  timeZone?: string;
}

export const BOT: Account = { id: 'turnwise-bot', name: 'Bot', role: 'bot' };

export const accountOf = (name: string): Account => ({ id: name, name, role: 'user' });

/** Fills in what a channel says about the sender and the conversation. */
export function addressed(activity: Partial<TestActivity>, seat: Seat): TestActivity {
  const { channel, group, locale, timeZone } = seat;
  const teams = channel === 'msteams' && {
    conversationType: group ? 'groupChat' : 'personal',
    tenantId: 'tenant',
  };
  const conversation = { id: seat.conversation, isGroup: group, ...teams };
  return {
    type: 'message',
    channelId: channel,
    conversation,
    from: accountOf(seat.name),
    recipient: BOT,
    locale,
    localTimezone: timeZone,
    ...activity,
  };
}

/** Teams sends text as HTML, and in a group only if it mentions the bot. */
export function typed(text: string, { channel, group }: Seat): Partial<TestActivity> {
  if (channel !== 'msteams') return { text };
  const html = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  if (!group) return { text: html };
  const mention = '<at>Bot</at>';
  return { text: `${mention} ${html}`, entities: [{ type: 'mention', text: mention, mentioned: BOT }] };
}

/** What a channel sends when a chat with the bot is opened. */
export function opening(seat: Seat): TestActivity[] {
  const update = { type: 'conversationUpdate', membersAdded: [BOT, accountOf(seat.name)] };
  const install = seat.channel === 'msteams' ? [{ type: 'installationUpdate', action: 'add' }] : [];
  return [...install, update].map((activity) => addressed(activity, seat));
}
