import type { NoticeWording } from '../wording/notices.js';

export const notices: Required<NoticeWording> = {
  error: "Désolé, une erreur s'est produite et j'ai dû arrêter ce que nous faisions.",
  unreadable: "Désolé, j'ai perdu le fil. Merci de recommencer.",
  newerFormat:
    'Je ne peux pas poursuivre cette conversation pour le moment. Patientez, ou dites « annuler » pour repartir de zéro.',
  tooManyDialogs: "J'ai déjà trop de choses en cours pour vous. Dites « annuler » pour en arrêter une.",
  timedOut: "Cela a pris trop de temps, j'ai donc arrêté.",
  tooManyAttempts: "Désolé, je n'ai pas compris, j'ai donc arrêté.",
  incomplete: 'Cette réponse est incomplète.',
  stopWaiting: (request) =>
    request === undefined
      ? 'J’attends encore une réponse à une demande précédente. Faut-il annuler ?'
      : `J’attends encore une réponse au sujet de « ${request} ». Faut-il annuler ?`,
  stillWaiting: 'D’accord, je continue d’attendre.',
  whichQuestion:
    'Je ne sais pas de quelle question il s’agit. Pour celles qui ont une carte, utilisez ses boutons.',
  cardClosed: "Cette carte n'est plus ouverte, rien n'a donc changé.",
  cardNotYours: "Cette carte est destinée à quelqu'un d'autre, rien n'a donc changé.",
  cardReceived: 'Bien reçu.',
  cardAnswer: 'Réponse',
  cardCancelled: 'Annulé.',
  cardExpired: 'Plus disponible.',
};
