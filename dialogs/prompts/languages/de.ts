import type { PromptWording } from '../wording.js';
import { counting, each, friendlySigns, list, noSigns, yesSigns } from './lists.js';

const declined = (stems: string): string => stems.replace(/\p{L}+/gu, '$&e|$&er|$&es|$&en|$&em');

const weekdays = 'montag, dienstag, mittwoch, donnerstag, freitag, samstag, sonntag';
/** "Freitagabend" names both a weekday and a part of it. */
const onWeekdays = (parts: string): string =>
  weekdays.replace(/\w+/g, (day) => day + parts.replaceAll('|', `|${day}`));
const dayParts = (parts: string): string[] => list(onWeekdays(parts).replaceAll(',', '|'));

export const de: PromptWording = {
  fillers: list(`${friendlySigns}|kein problem
    bitte|danke|danke schön|dankeschön|vielen dank|hallo|guten morgen|guten tag|äh|ähm|ach|oh|na|also|dann|nur|mal
    lieber|am liebsten|am besten|auch|jetzt|ich|wir|mir|mich|uns|mein|meine|sie|es|das|der|die|den|dem|ein|eine|einen
    ist|sind|bin|war|wäre|wären|sein|habe|haben|hätte|hätten|würde|soll|möchte|möchten|will|wollen|brauche|brauchen
    nehme|nehmen|nimm|wähle|sagen|gib|geben|mach|machen|klingt|nummer|entschuldigung
    insgesamt|jahre alt|zu|für|mit|auf|von`),
  negations: list('nein|nicht|nie|niemals|kein|keine|keinen|keins|nichts|weder|ohne|außer|statt|anstatt'),
  doubts:
    list(`vielleicht|eventuell|evtl|wahrscheinlich|vermutlich|möglicherweise|glaube|denke|weiß nicht|jein
    nicht sicher|unsicher|keine ahnung|kommt darauf an|mal sehen|egal|verstehe|na ja|naja|scherz|🤔|🤷
    aber|wenn|falls|sofern|oder|warte|warten sie|später|moment|augenblick|sekunde|ein paar|ein bisschen
    etwa|ungefähr|circa|ca|gegen|fast|mehr|weniger|mindestens|höchstens|maximal|über|unter|zu viel|zu viele
    zwischen|vor|nach|bis zu|seit|jeden|jede|jedes
    was|wann|wie|warum|wieso|wo|wer|welche|welcher|welches|ist das|ist es|kann ich|soll ich`),
  and: list('und|&|+'),

  yes: list('ja|j|jawohl|jep|jup|jo|aber ja'),
  agreements: list(`${yesSigns}
    ok|okay|klar|alles klar|sicher|natürlich|selbstverständlich|gern|gerne|sehr gerne|genau|richtig|stimmt|korrekt
    einverstanden|in ordnung|gut|sehr gut|super|prima|perfekt|passt|auf jeden fall|unbedingt|mach das|mach es|los
    los geht's|leg los|bestätigen|bestätige|warum nicht`),
  no: list(`${noSigns}
    nein|n|nee|ne|nö|nie|niemals|auf keinen fall|keinesfalls|lieber nicht|bitte nicht|besser nicht|jetzt nicht
    noch nicht|natürlich nicht|sicher nicht|überhaupt nicht|stimmt nicht|passt nicht|nicht ok|nicht richtig
    nicht in ordnung|nicht einverstanden|falsch`),
  stops: list('abbrechen|stopp|stop|aufhören|vergiss|ändern'),

  numbers: {
    ...counting(
      `null, eins|ein|eine|einen|einer|einem, zwei|zwo, drei, vier, fünf|fuenf, sechs, sieben, acht, neun, zehn, elf,
      zwölf|zwoelf, dreizehn, vierzehn, fünfzehn|fuenfzehn, sechzehn, siebzehn, achtzehn, neunzehn`,
      0,
    ),
    ...counting('zwanzig, dreißig, vierzig, fünfzig|fuenfzig, sechzig, siebzig, achtzig, neunzig', 20, 10),
    ...counting('anderthalb|eineinhalb, zweieinhalb, dreieinhalb, viereinhalb, fünfeinhalb', 1.5),
    'ein halbes dutzend': 6,
  },
  multipliers: {
    dutzend: 12,
    hundert: 100,
    ...each('tausend|k', 1e3),
    ...each('million|millionen|mio', 1e6),
    ...each('milliarde|milliarden|mrd', 1e9),
  },
  ordinals: {
    ...counting(
      declined(`erst, zweit, dritt, viert, fünft, sechst, siebt, acht, neunt, zehnt, elft, zwölft, dreizehnt,
        vierzehnt, fünfzehnt, sechzehnt, siebzehnt, achtzehnt, neunzehnt, zwanzigst, einundzwanzigst,
        zweiundzwanzigst, dreiundzwanzigst, vierundzwanzigst, fünfundzwanzigst, sechsundzwanzigst,
        siebenundzwanzigst, achtundzwanzigst, neunundzwanzigst, dreißigst, einunddreißigst`),
    ),
    ...counting(declined('letzt, vorletzt'), -1, -1),
  },
  ordinalEndings: list('te|ten|ter'),
  minus: list('minus'),
  decimalPoint: list('komma'),
  andAHalf: list('einhalb|und ein halb'),

  option: list('option|optionen|nummer|nr|möglichkeit|#'),
  all: list('alle|alles'),
  none: list('keine|keins|keines|keinen|nichts'),
  except: list('außer|ohne|bis auf'),
  through: list('bis|-'),

  dateFillers: list(`am|an|um|im|in|zum|ab|vom|bis|fällig|termin|datum|buchen|erinnere|fahre|fliege|geboren`),
  months: counting(`januar|jänner|jan, februar|feb, märz|maerz|mär|mrz, april|apr, mai, juni|jun, juli|jul,
    august|aug, september|sep|sept, oktober|okt, november|nov, dezember|dez`),
  weekdays: {
    ...counting(weekdays),
    ...counting('mo, di, mi, do, fr, sa|sonnabend'),
    ...counting(onWeekdays('morgen| morgen|vormittag|mittag|nachmittag|abend|nacht')),
  },
  days: counting(
    'vorgestern, gestern|gestern morgen, heute|heute morgen, morgen, übermorgen|uebermorgen',
    -2,
  ),
  holidays: {
    ...each('Heiligabend', { month: 12, day: 24 }),
    ...each('erster Weihnachtstag', { month: 12, day: 25 }),
    ...each('Silvester', { month: 12, day: 31 }),
    ...each('Neujahr', { month: 1, day: 1 }),
  },
  beforeDay: list('am|der|den|dem|zum'),
  withinDate: [],
  shifts: counting(
    [
      declined('letzt|vergangen|vorig'),
      declined('dies|kommend'),
      declined('nächst|naechst'),
      declined('übernächst'),
    ].join(),
    -1,
  ),
  durations: {
    ...each('sekunden', { minutes: 1 / 60 }),
    ...each('minute|minuten|min', { minutes: 1 }),
    ...each('viertelstunde', { minutes: 15 }),
    ...each('halben stunde|halbe stunde', { minutes: 30 }),
    ...each('stunde|stunden|std|h', { minutes: 60 }),
    ...each('tag|tage|tagen', { days: 1 }),
    ...each('woche|wochen', { days: 7 }),
    ...each('monat|monats|monate|monaten', { months: 1 }),
    ...each('jahr|jahres|jahre|jahren', { months: 12 }),
  },
  articles: list('ein|eine|einer|einem'),
  directions: { in: 1, vor: -1 },
  countingFrom: list('nach|ab'),
  now: list('jetzt|sofort'),

  at: list('um'),
  hourMarks: list('uhr|h'),
  oClock: [],
  beforeHour: {
    ...counting('fünf nach, zehn nach, viertel nach, zwanzig nach', 5, 5),
    ...counting('fünf vor, zehn vor, viertel vor|dreiviertel, zwanzig vor', -5, -5),
    halb: -30,
  },
  afterHour: { fünfzehn: 15, dreißig: 30, fünfundvierzig: 45 },
  namedHours: { mitternacht: 24 },
  am: [
    ...list('morgens|am morgen|früh|vormittag|vormittags|heute morgen|gestern morgen'),
    ...dayParts('morgen| morgen|vormittag'),
  ],
  pm: [...list('mittag|mittags|nachmittag|nachmittags'), ...dayParts('mittag|nachmittag')],
  night: [...list('abend|abends|nacht|nachts'), ...dayParts('abend|nacht')],

  yesLabel: 'Ja',
  noLabel: 'Nein',
  pickSeveral: 'Sie können mehrere nennen, zum Beispiel „1 und 2“.',
  unsure: 'Ich brauche eine eindeutige Antwort.',
  negated: 'Bitte sagen Sie mir, was Sie stattdessen möchten.',
  several: 'Das kann mehreres bedeuten. Bitte geben Sie nur eine Antwort.',
  invalid: 'Diese Antwort kann ich nicht annehmen.',
  needText: 'Bitte schreiben Sie Ihre Antwort.',
  needYesOrNo: 'Bitte antworten Sie mit Ja oder Nein.',
  needNumber: 'Bitte antworten Sie mit einer Zahl.',
  needNumberLike: (example) => `Bitte schreiben Sie die Zahl so: ${example}`,
  needChoice: 'Bitte wählen Sie aus den Optionen.',
  needOneOf: (labels) => `Das passt zu mehreren Optionen: ${labels}.`,
  choiceGone: 'Diese Option gibt es nicht mehr.',
  needDate: 'Bitte nennen Sie ein Datum, zum Beispiel „morgen“ oder „9. Mai“.',
  needDay: 'Ich brauche den genauen Tag.',
  needDateTime: 'Bitte nennen Sie Tag und Uhrzeit, zum Beispiel „morgen um 15 Uhr“.',
  needTime: 'Ich brauche noch die genaue Uhrzeit, zum Beispiel „15 Uhr“.',
  needAmOrPm: 'Bitte sagen Sie, ob morgens, nachmittags oder abends.',
  noSuchDate: 'Dieses Datum gibt es nicht.',
  noSuchTime: 'Diese Uhrzeit gibt es nicht.',
  wrongWeekday: (date) => `Der Wochentag passt nicht zum Datum, denn das ist ${date}.`,
  aroundMidnight:
    'Das kann auf zwei Tage fallen. Bitte nennen Sie den Tag mit einer Uhrzeit wie „23:59“ oder „01:00“.',
  skippedTime: 'Diese Uhrzeit gibt es an dem Tag nicht, weil die Uhren vorgestellt werden.',
  repeatedTime: (first, second) =>
    `Diese Uhrzeit gibt es zweimal, weil die Uhren zurückgestellt werden. Sagen Sie „${first}“ für die erste oder „${second}“ für die zweite.`,
  needAttachment: 'Bitte hängen Sie eine Datei an.',
  needCard: 'Bitte füllen Sie die Karte aus und senden Sie sie ab.',
  needInput: 'Diese Angabe ist erforderlich.',
};
