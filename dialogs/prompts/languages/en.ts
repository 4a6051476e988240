import type { PromptWording } from '../wording.js';
import { counting, each, friendlySigns, list, noSigns, yesSigns } from './lists.js';

export const en: PromptWording = {
  fillers: list(`${friendlySigns}|no problem|no worries
    please|pls|plz|thanks|thank you|thx|ty|cheers|very much|so much|a lot|for me|hi|hello|hey|good morning
    oh|ah|um|uh|er|well|so|then|just|only|actually|really|now|right now|also|as well|again|instead
    i|i'd|i'll|i'm|i've|i am|im|we|we'd|we'll|we're|we've|me|my|us|our|you|it|it's|its|that|that's|thats|this
    that'll|it'll|there|there's|them|they|those|these|the|a|an|that one|this one|the one
    is|are|was|were|be|will|would|should be|shall be|has|have|had|got|do|does|can
    like|love|want|wanna|need|prefer|rather|choose|pick|select|take|go|going|get|give|make|put|set|use|say|said
    mean|meant|try|let's|lets|let us|how about|can i have|can i get|could i have|could i get|may i have
    to|for|of|with|answer|choice|number|total|in total|altogether|works|work|suits|best|sounds|looks|seems|sorry
    by me|years old|i'm good|i'm fine|i'm ok|i'm okay|i'm good with|i'm fine with|i'm ok with|happy with
    very|hell|completely|must|gotta|that'd|it'd|sir|ma'am|what i want|what i need|good one|nice one|right one|best one`),
  negations:
    list(`no|not|never|don't|dont|doesn't|doesnt|didn't|isn't|isnt|wasn't|aren't|won't|wont|can't|cant
    cannot|couldn't|wouldn't|shouldn't|neither|nor|non|without|except|anything but|other than|instead of
    rather than|nothing|none|skip`),
  doubts:
    list(`maybe|perhaps|probably|possibly|might|guess|think|suppose|unsure|not sure|not certain|dunno|idk
    know|don't know|no idea|no clue|depends|whatever|don't care|don't mind|understand|kind of|sort of|hmm|hm|🤔|🤷
    yeah right|as if|kidding|joking
    but|if|unless|though|although|however|provided|assuming|as long as|or|either|wait|hold on|hang on|later
    moment|one sec|a sec|one second|a second|one minute please|one question|one thing|no one
    about|around|roughly|approximately|approx|ish|almost|nearly|more|less|fewer|least|most|max|maximum|minimum
    over|under|up to|too|between|before|after|until|till|since|every|each|plus|tops
    good friday|hundreds|thousands|millions|don't get|dont get|don't have|dont have|don't mean|dont mean|don't say|dont say
    what|why|how|when|where|which|who|is it|is that|is this|is there|was it|are you|are there|do you|do i|do we
    does it|does that|did|can i|can we|should i|should we|shall i|will it|would it|would that`),
  and: list('and|&|+|plus'),

  yes: list('yes|y|yeah|yea|yep|yeap|yess|yup|yah|ya|aye|affirmative'),
  agreements: list(`${yesSigns}
    ok|okay|k|kk|okey dokey|sure|sure thing|alright|all right|right|correct|true|fine|good|great|perfect|cool
    absolutely|definitely|certainly|of course|indeed|exactly|totally|agreed|agree|accept|approve|approved
    confirm|confirmed|go ahead|go on|go for it|do it|do that|please do|i do|proceed|continue|why not|by all means
    you bet|uh huh|that works|works for me|sounds like a plan|all good|lgtm|awesome|excellent|accurate|you got it`),
  no: list(`${noSigns}
    no|n|noo|nope|nah|naw|nay|negative|never|no way|not at all|not really|not now|not yet|not today|not this time
    absolutely not|definitely not|certainly not|of course not|rather not|better not|let's not|please don't
    don't|dont|do not|don't do it|do not do it|don't do that|don't go ahead|don't agree|disagree|decline|reject
    wrong|incorrect|false|not ok|not okay|not right|not correct|not true|not good|no good|not fine|isn't right
    isn't correct|isn't ok|not interested|no need|not the case|isn't the case|untrue|inaccurate|i'll pass
    not what i want`),
  stops: list('cancel|stop|abort|quit|forget|undo|change'),

  numbers: {
    ...counting(
      `zero|nought, one, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve, thirteen, fourteen,
      fifteen, sixteen, seventeen, eighteen, nineteen`,
      0,
    ),
    ...counting('twenty, thirty, forty, fifty, sixty, seventy, eighty, ninety', 20, 10),
    ...each('half|a half|one half', 0.5),
    'half a dozen': 6,
  },
  multipliers: { dozen: 12, hundred: 100, thousand: 1e3, k: 1e3, grand: 1e3, million: 1e6, billion: 1e9 },
  ordinals: {
    ...counting(`first, second, third, fourth, fifth, sixth, seventh, eighth, ninth, tenth, eleventh, twelfth,
      thirteenth, fourteenth, fifteenth, sixteenth, seventeenth, eighteenth, nineteenth, twentieth, twenty first,
      twenty second, twenty third, twenty fourth, twenty fifth, twenty sixth, twenty seventh, twenty eighth,
      twenty ninth, thirtieth, thirty first`),
    ...counting('last|final, second to last|second last|next to last|last but one|penultimate', -1, -1),
  },
  ordinalEndings: list('st|nd|rd|th'),
  minus: list('minus|negative'),
  decimalPoint: list('point'),
  andAHalf: list('and a half'),

  option: list('option|options|number|numbers|choice|item|#|one|ones'),
  all: list('all|everything|every one|each one'),
  none: list('none|nothing|neither'),
  except: list('except|but|but not|apart from|other than|without'),
  through: list('to|through|thru|-'),

  dateFillers:
    list(`on|at|in|by|from|due|date|deadline|the end of|end of day|eod|book|schedule|remind|start|starts
    starting|leave|leaving|arrive|arriving|born|done|move|change|free|available|time`),
  months: counting(`january|jan, february|feb, march|mar, april|apr, may, june|jun, july|jul, august|aug,
    september|sep|sept, october|oct, november|nov, december|dec`),
  weekdays: counting(`monday|mon, tuesday|tue|tues, wednesday|wed|weds, thursday|thu|thur|thurs, friday|fri,
    saturday|sat, sunday|sun`),
  days: counting(
    `day before yesterday, yesterday|last night, today|later today|tonight|this morning|this afternoon|this evening,
    tomorrow|tomorow|tommorow|tommorrow|tmrw|tmr, day after tomorrow`,
    -2,
  ),
  holidays: {
    ...each("valentine's day", { month: 2, day: 14 }),
    ...each('halloween', { month: 10, day: 31 }),
    ...each('christmas eve', { month: 12, day: 24 }),
    ...each('christmas|christmas day|xmas', { month: 12, day: 25 }),
    ...each("new year's eve", { month: 12, day: 31 }),
    ...each("new year's day", { month: 1, day: 1 }),
  },
  beforeDay: list('the'),
  withinDate: list('of|the'),
  shifts: counting('last|previous, this|coming|this coming|upcoming, next', -1),
  durations: {
    ...each('seconds|secs', { minutes: 1 / 60 }),
    ...each('minute|minutes|min|mins', { minutes: 1 }),
    ...each('quarter of an hour', { minutes: 15 }),
    ...each('half an hour|half hour', { minutes: 30 }),
    ...each('hour|hours|hr|hrs|h', { minutes: 60 }),
    ...each('day|days', { days: 1 }),
    ...each('week|weeks', { days: 7 }),
    ...each('fortnight', { days: 14 }),
    ...each('month|months', { months: 1 }),
    ...each('year|years', { months: 12 }),
  },
  articles: list('a|an'),
  directions: { ...each('in|from now', 1), ago: -1 },
  countingFrom: list('from|after|on'),
  now: list('now|right now|right away|immediately'),

  at: list('at|@'),
  hourMarks: list('h'),
  oClock: list("o'clock|oclock|sharp"),
  beforeHour: {
    ...each('five past|5 past', 5),
    ...each('ten past|10 past', 10),
    ...each('quarter past|a quarter past|quarter after', 15),
    ...each('twenty past|20 past', 20),
    ...each('half past', 30),
    ...each('quarter to|a quarter to', -15),
  },
  afterHour: counting(
    'oh five, ten, fifteen, twenty, twenty five, thirty, thirty five, forty, forty five, fifty',
    5,
    5,
  ),
  namedHours: { ...each('noon|midday|12 noon', 12), ...each('midnight|12 midnight', 24) },
  am: list('am|a.m|morning|this morning'),
  pm: list('pm|p.m|afternoon|this afternoon'),
  night: list('evening|this evening|night|tonight|last night'),

  yesLabel: 'Yes',
  noLabel: 'No',
  pickSeveral: 'You can name several, such as "1 and 2".',
  unsure: 'I need a definite answer.',
  negated: 'Please tell me what you do want.',
  several: 'That could mean more than one thing. Please give just one answer.',
  invalid: 'I cannot accept that answer.',
  needText: 'Please type your answer.',
  needYesOrNo: 'Please answer yes or no.',
  needNumber: 'Please answer with one number.',
  needNumberLike: (example) => `Please write the number like this: ${example}`,
  needChoice: 'Please pick from the options.',
  needOneOf: (labels) => `That fits more than one option: ${labels}.`,
  choiceGone: 'That option is no longer available.',
  needDate: 'Please give a date, such as "tomorrow" or "May 9".',
  needDay: 'I need the exact day.',
  needDateTime: 'Please give a day and a time, such as "tomorrow at 3pm".',
  needTime: 'I also need the exact time, such as "3pm".',
  needAmOrPm: 'Please say whether that is am or pm.',
  noSuchDate: 'That date does not exist.',
  noSuchTime: 'That time does not exist.',
  wrongWeekday: (date) => `The weekday does not match the date, which is ${date}.`,
  aroundMidnight:
    'That could be either of two days. Please give the day with a time such as "11:59pm" or "1am".',
  skippedTime: 'That time does not exist on that day, because the clocks go forward.',
  repeatedTime: (first, second) =>
    `That time comes twice, because the clocks go back. Please say "${first}" for the first or "${second}" for the second.`,
  needAttachment: 'Please attach a file.',
  needCard: 'Please fill in the card and submit it.',
  needInput: 'This is required.',
};
