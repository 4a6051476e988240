/** What the bot says when it cannot act on a message. */
export interface NoticeWording {
  error: string;
  unreadable: string;
  newerFormat: string;
  tooManyDialogs: string;
  timedOut: string;
  tooManyAttempts: string;
  /** Plain text under a streamed reply that broke off. */
  incomplete?: string;
  /** Asked at a "cancel" while a dialog waits on someone else. `request` began that dialog, and is escaped. */
  stopWaiting?: (request: string | undefined) => string;
  stillWaiting?: string;
  /** A typed answer fits more than one open question. */
  whichQuestion?: string;
  cardClosed: string;
  cardNotYours: string;
  cardReceived: string;
  /** On the card of a closed question: the answer's label, and what stands there if it had no answer. */
  cardAnswer?: string;
  cardCancelled?: string;
  cardExpired: string;
}
