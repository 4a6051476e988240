const THREAD = ';messageid=';

export const isThread = (conversation: string): boolean => conversation.includes(THREAD);

export const threadUnder = (channel: string, message: string): string => channel + THREAD + message;

/** The channel of a thread; any other conversation as it is. */
export const withoutThread = (conversation: string): string => conversation.split(THREAD)[0] ?? '';

/** Whether this is a team's channel as a whole, where each post begins a thread. */
export const isWholeChannel = (route?: {
  channelId: string;
  conversation: { id: string; conversationType?: string };
}): boolean =>
  route?.channelId === 'msteams' &&
  route.conversation.conversationType === 'channel' &&
  !isThread(route.conversation.id);
