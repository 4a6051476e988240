import type { NoticeWording } from '../wording/notices.js';

export const notices: Required<NoticeWording> = {
  error: 'Entschuldigung, etwas ist schiefgelaufen, und ich musste den Vorgang abbrechen.',
  unreadable: 'Entschuldigung, ich habe den Faden verloren. Bitte beginnen Sie noch einmal.',
  newerFormat:
    'Ich kann dieses Gespräch gerade nicht fortsetzen. Warten Sie kurz oder sagen Sie „abbrechen“, um neu zu beginnen.',
  tooManyDialogs: 'Für Sie läuft schon zu viel gleichzeitig. Sagen Sie „abbrechen“, um etwas zu beenden.',
  timedOut: 'Das hat zu lange gedauert, deshalb habe ich aufgehört.',
  tooManyAttempts: 'Entschuldigung, das habe ich nicht verstanden, deshalb habe ich aufgehört.',
  incomplete: 'Diese Antwort ist unvollständig.',
  stopWaiting: (request) =>
    request === undefined
      ? 'Ich warte noch auf eine Antwort zu etwas Früherem. Soll ich das abbrechen?'
      : `Ich warte noch auf eine Antwort zu „${request}“. Soll ich das abbrechen?`,
  stillWaiting: 'Gut, ich warte weiter.',
  whichQuestion:
    'Ich weiß nicht, welche Frage gemeint ist. Fragen mit einer Karte bitte über deren Schaltflächen beantworten.',
  cardClosed: 'Diese Karte ist nicht mehr offen, es wurde nichts geändert.',
  cardNotYours: 'Diese Karte ist für jemand anderen bestimmt, es wurde nichts geändert.',
  cardReceived: 'Erhalten.',
  cardAnswer: 'Antwort',
  cardCancelled: 'Abgebrochen.',
  cardExpired: 'Nicht mehr offen.',
};
