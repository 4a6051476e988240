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
  stopWaiting: (request) =>
    request === undefined
      ? 'I am still waiting for an answer to something earlier. Do you want to cancel that?'
      : `I am still waiting for an answer about "${request}". Do you want to cancel that?`,
  stillWaiting: 'OK, I will keep waiting.',
  whichQuestion:
    'I am not sure which question you mean. To answer one that has a card, please use its buttons.',
  cardClosed: 'That card is no longer open, so nothing has changed.',
  cardNotYours: 'That card is for someone else, so nothing has changed.',
  cardReceived: 'Received.',
  cardAnswer: 'Answer',
  cardCancelled: 'Cancelled.',
  cardExpired: 'No longer open.',
};
