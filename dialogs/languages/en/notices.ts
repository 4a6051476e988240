import type { NoticeWording } from '../wording/notices.js';

export const notices: Required<NoticeWording> = {
  error: 'Sorry, something went wrong, and I had to stop what we were doing.',
  unreadable: 'Sorry, I lost track of where we were. Please start again.',
  newerFormat:
    'I cannot continue this conversation just now. Wait a little, or say "cancel" to start afresh.',
  tooManyDialogs: 'I have too much going on for you already. Say "cancel" to stop some of it.',
  timedOut: 'That took too long, so I have stopped.',
  tooManyAttempts: 'Sorry, I did not understand, so I have stopped.',
  incomplete: 'This answer is incomplete.',
  cardClosed: 'That card is no longer open, so nothing has changed.',
  cardNotYours: 'That card is for someone else, so nothing has changed.',
  cardReceived: 'Received.',
  cardAnswer: 'Answer',
  cardCancelled: 'Cancelled.',
  cardExpired: 'No longer open.',
};
