/** What the bot says when it cannot act on a message. */
export interface NoticeWording {
  error: string;
  unreadable: string;
  newerFormat: string;
  tooManyDialogs: string;
  timedOut: string;
  tooManyAttempts: string;
  /** Plain text under a streamed reply that broke off. */
  incomplete: string;
  cardClosed: string;
  cardNotYours: string;
  cardReceived: string;
  /** On the card of a closed question: the answer's label, and what stands there if it had no answer. */
  cardAnswer?: string;
  cardCancelled?: string;
  cardExpired: string;
}
