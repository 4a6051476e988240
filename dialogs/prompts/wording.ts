import type { Translations } from '../language.js';
import { de } from './languages/de.js';
import { en } from './languages/en.js';
import { es } from './languages/es.js';
import { fr } from './languages/fr.js';

/** Words or phrases. Case, accents and hyphens do not matter, and the longest that fits wins. */
type Phrases = readonly string[];
type Table<Value = number> = Readonly<Record<string, Value>>;

/** What prompts understand and say. */
export interface PromptWording {
  /** May stand around any answer: "I'd like", "please". */
  fillers: Phrases;
  negations: Phrases;
  /** Make any answer uncertain: hedges, conditions, bounds, and words that start a question. */
  doubts: Phrases;
  and: Phrases;

  /** A plain yes, which a few more words may follow: "yes, delete it". */
  yes: Phrases;
  /** A yes only with nothing else said: "ok", "fine". */
  agreements: Phrases;
  no: Phrases;
  /** Undo a yes or a number that they follow, unless the question has them too: "yes, cancel". */
  stops: Phrases;

  /** Words that add up: "twenty", "one". */
  numbers: Table;
  /** Words that multiply: "dozen", "thousand". */
  multipliers: Table;
  /** Negative from the end: "last" is -1. */
  ordinals: Table;
  /** The "nd" of "2nd". */
  ordinalEndings: Phrases;
  minus: Phrases;
  decimalPoint: Phrases;
  andAHalf: Phrases;

  /** The "option" of "option 2", and the "one" of "the red one". */
  option: Phrases;
  all: Phrases;
  none: Phrases;
  except: Phrases;
  /** The "to" of "1 to 3". */
  through: Phrases;

  /** May also stand around a date or a time: "due on". */
  dateFillers: Phrases;
  /** January is 1. */
  months: Table;
  /** Monday is 1. */
  weekdays: Table;
  /** Days from today. */
  days: Table;
  holidays: Table<{ month: number; day: number }>;
  /** The "the" of "the 15th". */
  beforeDay: Phrases;
  /** The "of" of "9th of May". */
  withinDate: Phrases;
  /** "Next" is 1, "this" 0 and "last" -1. */
  shifts: Table;
  durations: Table<{ minutes?: number; days?: number; months?: number }>;
  /** The "a" of "in a week". */
  articles: Phrases;
  /** Before or after a duration: "in" is 1 and "ago" -1. */
  directions: Table;
  /** The "from" of "a week from Friday". */
  countingFrom: Phrases;
  now: Phrases;

  /** The "at" of "at 4". */
  at: Phrases;
  /** Follow an hour of the 24-hour clock: "16 Uhr". */
  hourMarks: Phrases;
  /** Follow an hour that may be of either half of the day. */
  oClock: Phrases;
  /** Minutes from the hour that follows: "quarter to" is -15. */
  beforeHour: Table;
  /** Minutes from the hour that went before: "y media" is 30. */
  afterHour: Table;
  /** "Noon" is 12 and "midnight" 24. */
  namedHours: Table;
  am: Phrases;
  pm: Phrases;
  /** Like `pm`, but the small hours belong to the next day. */
  night: Phrases;

  yesLabel: string;
  noLabel: string;
  pickSeveral: string;
  unsure: string;
  negated: string;
  several: string;
  invalid: string;
  needText: string;
  needYesOrNo: string;
  needNumber: string;
  needNumberLike: (example: string) => string;
  needChoice: string;
  needOneOf: (labels: string) => string;
  choiceGone: string;
  needDate: string;
  needDay: string;
  needDateTime: string;
  needTime: string;
  needAmOrPm: string;
  noSuchDate: string;
  noSuchTime: string;
  wrongWeekday: (date: string) => string;
  aroundMidnight: string;
  skippedTime: string;
  repeatedTime: (first: string, second: string) => string;
  needAttachment: string;
  needCard: string;
  needInput: string;
}

export const promptWording: Translations<PromptWording> = { en, es, fr, de };
