import { isRecord } from '../is-record.js';

// Files of other products often have a key or two in common with LUIS's, and reading them as LUIS's would
// give an error about some missing field. Telling the user what the file is saves them the search.

const has = (value: unknown, ...keys: string[]): boolean =>
  isRecord(value) && keys.every((key) => key in value);
const first = (list: unknown): unknown => (Array.isArray(list) ? list[0] : undefined);
const at = (value: unknown, key: string): unknown => (isRecord(value) ? value[key] : undefined);

export const DIALOGFLOW = 'a Dialogflow export';

const FORMATS: [name: string, fits: (json: unknown) => boolean][] = [
  [
    DIALOGFLOW,
    (json) => ['mlMinConfidence', 'userSays', 'trainingPhrases', 'webhookUsed'].some((key) => has(json, key)),
  ],
  [
    DIALOGFLOW,
    (json) => has(json, 'defaultLanguageCode') || has(json, 'isEnum') || has(json, 'contexts', 'responses'),
  ],
  [DIALOGFLOW, (json) => Array.isArray(at(first(json), 'data')) || has(first(json), 'value', 'synonyms')],
  ['an IBM Watson Assistant export', (json) => has(first(at(json, 'intents')), 'intent', 'examples')],
  ['an Alexa interaction model', (json) => has(json, 'interactionModel')],
  [
    'an Amazon Lex export',
    (json) => has(json, 'sampleUtterances') || at(at(json, 'metadata'), 'importType') === 'LEX',
  ],
  ['a Snips data set', (json) => has(json, 'language') && isRecord(at(json, 'intents'))],
  ['an NLP.js corpus', (json) => has(first(at(json, 'data')), 'intent', 'utterances')],
  [
    'an NLU.DevOps file, with labels by "matchText",',
    (json) => Array.isArray(json) && json.some((row) => has(first(at(row, 'entities')), 'matchText')),
  ],
];

export const notSupported = (format: string): string =>
  `${format} is not supported: write its examples as CSV with the columns "text" and "intent", or as JSON lines to keep their labels`;

export const IS_A_FAQ = 'this is a FAQ, with answers and no intents: read it with Faq.fromFile';

/** A property, whatever the letter case of its name. */
export const field = (value: unknown, name: string): unknown =>
  isRecord(value)
    ? Object.entries(value).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1]
    : undefined;

/** The question-and-answer pairs, if the JSON is from QnA Maker or Azure's question answering. */
export function faqPairsIn(json: unknown): unknown[] | undefined {
  const named = [field(json, 'qnaDocuments'), field(json, 'qnaList'), field(field(json, 'assets'), 'qnas')];
  const bare = [json, field(json, 'value')].filter((list) => field(first(list), 'questions') !== undefined);
  return [...named, ...bare].find((list) => Array.isArray(list));
}

/** Why the JSON cannot be read, if it is in a format that we know and do not read. */
export function otherFormat(json: unknown): string | undefined {
  if (has(json, 'rasa_nlu_data'))
    return "Rasa's old JSON format is not supported: convert it to YAML with `rasa data convert nlu`";
  if (faqPairsIn(json)) return IS_A_FAQ;
  const name = FORMATS.find(([, fits]) => fits(json))?.[0];
  return name === undefined ? undefined : notSupported(name);
}
