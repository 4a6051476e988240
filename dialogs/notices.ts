import type { Translations } from './language.js';

/** What the bot says when it cannot act on a message. */
export interface NoticeWording {
  error: string;
  unreadable: string;
  newerFormat: string;
  tooManyDialogs: string;
  timedOut: string;
  tooManyAttempts: string;
  cardClosed: string;
  cardNotYours: string;
  cardReceived: string;
  /** Replaces the card of a question that closed without an answer. */
  cardExpired: string;
}

export const noticeWording: Translations<NoticeWording> = {
  en: {
    error: 'Sorry, something went wrong, and I had to stop what we were doing.',
    unreadable: 'Sorry, I lost track of where we were. Please start again.',
    newerFormat:
      'I cannot continue this conversation just now. Wait a little, or say "cancel" to start afresh.',
    tooManyDialogs: 'I have too much going on for you already. Say "cancel" to stop some of it.',
    timedOut: 'That took too long, so I have stopped.',
    tooManyAttempts: 'Sorry, I did not understand, so I have stopped.',
    cardClosed: 'That card is no longer open, so nothing has changed.',
    cardNotYours: 'That card is for someone else, so nothing has changed.',
    cardReceived: 'Received.',
    cardExpired: 'No longer open.',
  },
  es: {
    error: 'Lo siento, algo ha salido mal y he tenido que dejar lo que estábamos haciendo.',
    unreadable: 'Lo siento, he perdido el hilo. Empieza de nuevo, por favor.',
    newerFormat:
      'Ahora no puedo seguir con esta conversación. Espera un poco o di "cancelar" para empezar de cero.',
    tooManyDialogs: 'Ya tengo demasiadas cosas tuyas en marcha. Di "cancelar" para detener alguna.',
    timedOut: 'Ha pasado demasiado tiempo, así que lo he dejado.',
    tooManyAttempts: 'Lo siento, no lo he entendido, así que lo he dejado.',
    cardClosed: 'Esa tarjeta ya no está abierta, así que no ha cambiado nada.',
    cardNotYours: 'Esa tarjeta es para otra persona, así que no ha cambiado nada.',
    cardReceived: 'Recibido.',
    cardExpired: 'Ya no está abierta.',
  },
  fr: {
    error: "Désolé, une erreur s'est produite et j'ai dû arrêter ce que nous faisions.",
    unreadable: "Désolé, j'ai perdu le fil. Merci de recommencer.",
    newerFormat:
      'Je ne peux pas poursuivre cette conversation pour le moment. Patientez, ou dites « annuler » pour repartir de zéro.',
    tooManyDialogs: "J'ai déjà trop de choses en cours pour vous. Dites « annuler » pour en arrêter une.",
    timedOut: "Cela a pris trop de temps, j'ai donc arrêté.",
    tooManyAttempts: "Désolé, je n'ai pas compris, j'ai donc arrêté.",
    cardClosed: "Cette carte n'est plus ouverte, rien n'a donc changé.",
    cardNotYours: "Cette carte est destinée à quelqu'un d'autre, rien n'a donc changé.",
    cardReceived: 'Bien reçu.',
    cardExpired: 'Plus disponible.',
  },
  de: {
    error: 'Entschuldigung, etwas ist schiefgelaufen, und ich musste den Vorgang abbrechen.',
    unreadable: 'Entschuldigung, ich habe den Faden verloren. Bitte beginnen Sie noch einmal.',
    newerFormat:
      'Ich kann dieses Gespräch gerade nicht fortsetzen. Warten Sie kurz oder sagen Sie „abbrechen“, um neu zu beginnen.',
    tooManyDialogs: 'Für Sie läuft schon zu viel gleichzeitig. Sagen Sie „abbrechen“, um etwas zu beenden.',
    timedOut: 'Das hat zu lange gedauert, deshalb habe ich aufgehört.',
    tooManyAttempts: 'Entschuldigung, das habe ich nicht verstanden, deshalb habe ich aufgehört.',
    cardClosed: 'Diese Karte ist nicht mehr offen, es wurde nichts geändert.',
    cardNotYours: 'Diese Karte ist für jemand anderen bestimmt, es wurde nichts geändert.',
    cardReceived: 'Erhalten.',
    cardExpired: 'Nicht mehr offen.',
  },
};
