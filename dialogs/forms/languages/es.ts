import { list } from '../../prompts/languages/lists.js';
import type { FormWording } from '../wording.js';

export const es: FormWording = {
  skip: list(`omitir|omite|omítelo|saltar|salta|sáltalo|paso|dejar en blanco|sin preferencia
    me da igual|da igual`),
  nothing: list('no|nada|ninguno|ninguna|no aplica|no hace falta'),
  thanks: list('por favor|gracias|vale'),
  leads: list(`no|sí|vale|ay|espera|perdón|mejor|pero|y|también|por favor|solo|en realidad|quiero
    quisiera|necesito|me gustaría|puedes|podrías|puedo`),
  change: list(`cambia|cambiar|cambie|cámbialo|cámbiala|cambiarlo|pon|poner|ponlo|modifica|modificar
    corrige|corregir|que sea|que sean|hazlo`),
  clear: list('quita|quitar|borra|borrar|elimina|eliminar|omite|omitir'),
  add: list('añade|añadir|agrega|otro|otra'),
  it: list('eso|esto|algo|otra cosa|lo'),
  articles: list('el|la|los|las|mi|mis|un|una|de|del|el número de'),
  links: list('a|al|por|para|es|son|debe ser|debería ser'),
  from: list('de|del'),
  insteadOf: list('en vez de|en vez del|en lugar de|en lugar del'),
  closings: list('por favor'),
  dateNames: list('fecha|día'),
  timeNames: list('hora'),

  skipLabel: 'Omitir',
  changeLabel: 'Cambiar',
  nothingLabel: 'Nada',
  submitLabel: 'Enviar',
  timeOf: (label) => `${label} (hora)`,
  ask: (label) => `¿${label}?`,
  maySkip: 'Puedes decir "omitir".',
  maySkipFor: (value) => `Di "omitir" para usar ${value}.`,
  summary: 'Esto es lo que tengo:',
  noValue: '(nada)',
  confirm: '¿Es correcto?',
  whatToChange: '¿Qué quieres cambiar?',
  whichField: '¿Cuál de estos datos cambio?',
  howToChange: 'Para cambiar una respuesta, di "cambiar" y su nombre.',
  mustChange: 'Primero hay que cambiar algo. Dime qué.',
  doesNotApply: (label) => `${label} no se aplica con estas respuestas.`,

  needWholeNumber: 'Indica un número entero.',
  needEmail: 'Indica una dirección de correo electrónico.',
  atLeast: (limit) => `Debe ser como mínimo ${limit}.`,
  atMost: (limit) => `Debe ser como máximo ${limit}.`,
  moreThan: (limit) => `Debe ser mayor que ${limit}.`,
  lessThan: (limit) => `Debe ser menor que ${limit}.`,
  tooShort: (limit) => `Es demasiado corto: la longitud mínima es ${limit}.`,
  tooLong: (limit) => `Es demasiado largo: la longitud máxima es ${limit}.`,
  tooFew: (limit) => `Elige como mínimo ${limit}.`,
  tooMany: (limit) => `Elige como máximo ${limit}.`,
  tooEarly: 'Es demasiado pronto.',
  tooLate: 'Es demasiado tarde.',
};
