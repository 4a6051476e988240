import type { NoticeWording } from '../wording/notices.js';

export const notices: Required<NoticeWording> = {
  error: 'Lo siento, algo ha salido mal y he tenido que dejar lo que estábamos haciendo.',
  unreadable: 'Lo siento, he perdido el hilo. Empieza de nuevo, por favor.',
  newerFormat:
    'Ahora no puedo seguir con esta conversación. Espera un poco o di "cancelar" para empezar de cero.',
  tooManyDialogs: 'Ya tengo demasiadas cosas tuyas en marcha. Di "cancelar" para detener alguna.',
  timedOut: 'Ha pasado demasiado tiempo, así que lo he dejado.',
  tooManyAttempts: 'Lo siento, no lo he entendido, así que lo he dejado.',
  incomplete: 'Esta respuesta está incompleta.',
  stopWaiting: (request) =>
    request === undefined
      ? 'Sigo esperando una respuesta sobre algo anterior. ¿Lo cancelo?'
      : `Sigo esperando una respuesta sobre «${request}». ¿Lo cancelo?`,
  stillWaiting: 'De acuerdo, sigo esperando.',
  whichQuestion: 'No sé a qué pregunta corresponde. Las que tienen una tarjeta se responden con sus botones.',
  cardClosed: 'Esa tarjeta ya no está abierta, así que no ha cambiado nada.',
  cardNotYours: 'Esa tarjeta es para otra persona, así que no ha cambiado nada.',
  cardReceived: 'Recibido.',
  cardAnswer: 'Respuesta',
  cardCancelled: 'Cancelado.',
  cardExpired: 'Ya no está abierta.',
};
