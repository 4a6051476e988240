import type { Translations } from '../language.js';

/** Each list holds the whole messages that give that command; an empty list turns the command off. */
export interface RepairWording {
  cancel: readonly string[];
  help: readonly string[];
  repeat: readonly string[];
  startOver: readonly string[];
  back: readonly string[];
  /** May stand before or after a command. */
  fillers: readonly string[];
  cancelled: string;
  explanation: string;
  startingOver: string;
  nothingBefore: string;
  cannotUndo: string;
}

const phrases = (list: string): string[] => list.split('|');

export const repairWording: Translations<RepairWording> = {
  en: {
    cancel: phrases(
      'cancel|cancel that|cancel this|cancel it|stop|stop it|stop that|quit|abort|never mind|nevermind|forget it|forget about it',
    ),
    help: phrases('help|help me|i need help|what can i say|what are my options'),
    repeat: phrases(
      'repeat|repeat that|repeat the question|say that again|say again|come again|pardon|what was the question',
    ),
    startOver: phrases('start over|start again|restart|begin again|start from scratch'),
    back: phrases('back|go back|undo|previous question|go back a step|one step back'),
    fillers: phrases(
      "please|pls|thanks|thank you|oh|ok|okay|no|wait|sorry|actually|just|let's|can you|could you|can we|can i|i want to|i'd like to",
    ),
    cancelled: 'Okay, cancelled.',
    explanation: 'Answer the question, or say "repeat", "back", "start over" or "cancel".',
    startingOver: "Okay, let's start over.",
    nothingBefore: 'There is no earlier question that I can go back to.',
    cannotUndo: 'I cannot go back: what I have done since then cannot be undone.',
  },
  es: {
    cancel: phrases('cancelar|cancela|cancélalo|para|parar|detente|salir|olvídalo|déjalo'),
    help: phrases('ayuda|ayúdame|necesito ayuda|qué puedo decir'),
    repeat: phrases('repite|repetir|repítelo|repite la pregunta|cuál era la pregunta'),
    startOver: phrases('empezar de nuevo|empieza de nuevo|empecemos de nuevo|volver a empezar|reiniciar'),
    back: phrases('atrás|volver|vuelve|volver atrás|vuelve atrás|deshacer|pregunta anterior'),
    fillers: phrases('por favor|gracias|vale|no|espera|perdón|mejor|quiero|puedes'),
    cancelled: 'De acuerdo, cancelado.',
    explanation: 'Responde a la pregunta, o di "repite", "atrás", "empezar de nuevo" o "cancelar".',
    startingOver: 'De acuerdo, empecemos de nuevo.',
    nothingBefore: 'No hay ninguna pregunta anterior a la que pueda volver.',
    cannotUndo: 'No puedo volver atrás: lo que he hecho desde entonces no se puede deshacer.',
  },
  fr: {
    cancel: phrases(
      'annuler|annule|annulez|stop|arrête|arrêter|arrêtez|quitter|laisse tomber|laissez tomber',
    ),
    help: phrases("aide|aide-moi|aidez-moi|à l'aide|de l'aide|j'ai besoin d'aide"),
    repeat: phrases('répète|répéter|répétez|répète la question|répétez la question|pardon'),
    startOver: phrases('recommencer|recommence|recommencez|recommençons|on recommence'),
    back: phrases('retour|revenir|revenir en arrière|en arrière|précédent|question précédente'),
    fillers: phrases(
      "s'il te plaît|s'il vous plaît|svp|stp|merci|ok|non|attends|attendez|en fait|je veux|peux-tu|pouvez-vous",
    ),
    cancelled: "D'accord, c'est annulé.",
    explanation: 'Répondez à la question, ou dites « répéter », « retour », « recommencer » ou « annuler ».',
    startingOver: "D'accord, recommençons.",
    nothingBefore: "Il n'y a pas de question précédente à laquelle je puisse revenir.",
    cannotUndo: "Je ne peux pas revenir en arrière : ce que j'ai fait depuis ne peut pas être défait.",
  },
  de: {
    cancel: phrases('abbrechen|abbruch|stopp|stop|beenden|aufhören|vergiss es'),
    help: phrases('hilfe|hilf mir|ich brauche hilfe|was kann ich sagen'),
    repeat: phrases('wiederholen|wiederhole|wiederhole die frage|wie bitte|wie war die frage'),
    startOver: phrases('von vorn|von vorne|von vorne anfangen|neu starten|neu anfangen|neustart'),
    back: phrases('zurück|geh zurück|rückgängig|vorherige frage|einen schritt zurück'),
    fillers: phrases('bitte|danke|ok|okay|nein|ach|warte|doch|lieber|nochmal|ich möchte|ich will'),
    cancelled: 'In Ordnung, abgebrochen.',
    explanation:
      'Beantworten Sie die Frage oder sagen Sie „wiederholen“, „zurück“, „von vorn“ oder „abbrechen“.',
    startingOver: 'In Ordnung, fangen wir von vorn an.',
    nothingBefore: 'Es gibt keine frühere Frage, zu der ich zurückgehen kann.',
    cannotUndo: 'Ich kann nicht zurückgehen: Was ich seitdem getan habe, lässt sich nicht rückgängig machen.',
  },
};
