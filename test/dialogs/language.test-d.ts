// An app may write out a whole `Language`, so every entry that was added to the first release's must be optional.
import { expectTypeOf, it } from 'vitest';
import type { Language } from '../../src/index.js';

type WordsOf<Text> = Text extends `${infer Word} ${infer Rest}` ? Word | WordsOf<Rest> : Text;
/** The entries that an app must give, beyond those named. */
type Demanded<Part, Names> = Exclude<
  { [Key in keyof Part]-?: undefined extends Part[Key] ? never : Key }[keyof Part],
  WordsOf<Names>
>;

it('demands no entry that the first release lacked', () => {
  expectTypeOf<Demanded<Language, 'prompts forms repair notices'>>().toBeNever();
  expectTypeOf<
    Demanded<
      Language['prompts'],
      | 'afterHour agreements all am and andAHalf aroundMidnight articles at beforeDay beforeHour'
      | 'choiceGone countingFrom dateFillers days decimalPoint directions doubts durations except'
      | 'fillers holidays hourMarks invalid minus months multipliers namedHours needAmOrPm'
      | 'needAttachment needCard needChoice needDate needDateTime needDay needInput needNumber'
      | 'needNumberLike needOneOf needText needTime needYesOrNo negated negations night no noLabel none'
      | 'noSuchDate noSuchTime now numbers oClock option ordinalEndings ordinals pickSeveral pm'
      | 'repeatedTime several shifts skippedTime stops through unsure weekdays withinDate wrongWeekday'
      | 'yes yesLabel'
    >
  >().toBeNever();
  expectTypeOf<
    Demanded<
      Language['forms'],
      | 'add articles ask atLeast atMost change changeLabel clear closings confirm dateNames'
      | 'doesNotApply from howToChange insteadOf it leads lessThan links maySkip maySkipFor moreThan'
      | 'mustChange needEmail needWholeNumber nothing nothingLabel noValue skip skipLabel submitLabel'
      | 'summary thanks timeNames timeOf tooEarly tooFew tooLate tooLong tooMany tooShort whatToChange'
      | 'whichField'
    >
  >().toBeNever();
  expectTypeOf<
    Demanded<
      Language['repair'],
      | 'back cancel cancelled cannotUndo explanation fillers help nothingBefore repeat startingOver'
      | 'startOver'
    >
  >().toBeNever();
  expectTypeOf<
    Demanded<
      Language['notices'],
      | 'cardClosed cardExpired cardNotYours cardReceived error newerFormat timedOut tooManyAttempts'
      | 'tooManyDialogs unreadable'
    >
  >().toBeNever();
});
