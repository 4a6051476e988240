// Files laid out as the tools write them, with all the fields and files that we have no use for.
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { readFaq } from '../../../recognizers/faq/read/read-faq.js';
import { readModel } from '../../../recognizers/models/read-model.js';
import { examplesOf, labelsOf, warningsOf, write } from '../models/files.js';

const entries = [
  {
    id: '1',
    questions: ['Do you mend bikes?', 'bike repairs'],
    answer: 'Yes.\n\nBring it in.',
    followUps: [{ text: 'Prices', id: '2' }],
    contextOnly: false,
    metadata: { topic: 'workshop' },
  },
  {
    id: '2',
    questions: ['What does it cost?'],
    answer: 'From €20.',
    followUps: [],
    contextOnly: true,
    metadata: {},
  },
];

const composer = {
  'Bikes/Bikes.botproj': '{}',
  'Bikes/language-understanding/en-us/Bikes.en-us.lu':
    '\r\n[Help](HelpDialog.en-us.lu)\r\n# Book\r\n> add some example phrases to trigger this intent:\r\n- a {@model = tandem} please\r\n\r\n> entity definitions:\r\n@ ml model',
  'Bikes/knowledge-base/en-us/Bikes.en-us.qna': '[import](Workshop.source.qna)\r\n',
  'Bikes/knowledge-base/source/Workshop.source.en-us.qna': `> !# @source.urls = https://example.com/faq
> !# @source.multiTurn = true
> # QnA pairs

> !# @qna.pair.source=https://example.com/faq
<a id = "1"></a>
# ? Do you mend bikes?
- bike repairs
**Filters:**
    - topic=workshop
\`\`\`
    Yes.

    Bring it in.
\`\`\`
**Prompts:**
- [Prices](#2) \`context-only\`

> !# @qna.pair.source=https://example.com/faq
<a id = "2"></a>
# ? What does it cost?
\`\`\`markdown
From €20.
\`\`\``,
  'Bikes/dialogs/HelpDialog/knowledge-base/en-us/HelpDialog.en-us.qna': '',
  'Bikes/dialogs/HelpDialog/language-understanding/en-us/HelpDialog.en-us.lu': '# Help\n- what can you do',
  'Bikes/generated/interruption/Bikes.en-us.qna':
    '# ? a tandem please\n```\nintent=DeferToRecognizer_LUIS_Bikes\n```',
  'Bikes/generated/interruption/Bikes.en-us.lu': '# DeferToRecognizer_QnA_Bikes\n- bike repairs',
};

it.for([
  ['its folder', '', ''],
  [
    "its root dialog's files",
    'knowledge-base/en-us/Bikes.en-us.qna',
    'language-understanding/en-us/Bikes.en-us.lu',
  ],
])('reads the FAQ and the model of a Composer project from %s', async ([, qna, lu]) => {
  const project = dirname(await write(composer));
  expect(await readFaq(join(project, qna))).toEqual({ entries, synonyms: [], warnings: [] });
  const model = await readModel(join(project, lu));
  expect([examplesOf(model).sort(), model.warnings]).toEqual([
    ['Book: a tandem please', 'Help: what can you do'],
    [],
  ]);
  expect(model.utterances.flatMap(labelsOf)).toEqual(['model=tandem']);
});

it("reads question answering's JSON", async () => {
  const qnas = entries.map(({ id, questions, answer, metadata, contextOnly, followUps }) => ({
    id: Number(id),
    answer,
    source: 'Editorial',
    questions,
    metadata,
    dialog: {
      isContextOnly: contextOnly,
      prompts: followUps.map((next) => ({ displayOrder: 0, qnaId: Number(next.id), displayText: next.text })),
    },
    activeLearningSuggestions: [
      { clusterHead: 'flat tyre', suggestedQuestions: [{ question: 'flat tyre', userSuggestedCount: 1 }] },
    ],
    lastUpdatedDateTime: '2024-03-01T10:00:00Z',
  }));
  const project = {
    metadata: { projectName: 'bikes', language: 'en', settings: { defaultAnswer: 'No answer found' } },
    assets: { synonyms: [{ alterations: ['bike', 'push bike'] }], qnas },
  };
  expect(await readFaq(await write({ 'bikes.json': project }))).toEqual({
    entries,
    synonyms: [['bike', 'push bike']],
    warnings: [],
  });
});

const mend =
  '\tYes.\\n\\nBring it in.\tEditorial\ttopic:workshop\t[]\tFalse\t[{"DisplayOrder":0,"QnaId":2,"DisplayText":"Prices"}]\t1\tEditorial';
const unzipped = async (synonyms: string) =>
  dirname(
    await write({
      'QnAs.tsv': [
        '\ufeffQuestion\tAnswer\tSource\tMetadata\tSuggestedQuestions\tIsContextOnly\tPrompts\tQnaId\tSourceDisplayName',
        `Do you mend bikes?${mend}`,
        `bike repairs${mend}`,
        'What does it cost?\tFrom €20.\tEditorial\t[]\t[]\tTrue\t[]\t2\tEditorial',
      ].join('\r\n'),
      'Settings.tsv': 'Key\tValue\r\nLanguage\tEnglish\r\nDefaultAnswerForKB\tNo answer found',
      'Synonyms.tsv': synonyms,
    }),
  );

it.for([
  ['Synonyms\r\n', []],
  ['Synonyms\r\nbike\tpush bike', [['bike', 'push bike']]],
  [
    'Synonyms\r\n"bike, push bike"\r\nfix|mend',
    [
      ['bike', 'push bike'],
      ['fix', 'mend'],
    ],
  ],
  ['Synonyms\r\n["bike","push bike"]', [['bike', 'push bike']]],
  ['Synonym 1;Synonym 2\r\nbike;push bike', [['bike', 'push bike']]],
])("reads question answering's tables, with the synonyms %j", async ([text, synonyms]) => {
  expect(await readFaq(await unzipped(text))).toEqual({ entries, synonyms, warnings: [] });
});

it('warns of synonyms that it cannot tell apart', async () => {
  const faq = await readFaq(await unzipped('Synonyms\nbike/cycle'));
  expect([faq.synonyms, warningsOf(faq)]).toEqual([
    [],
    '2: "bike/cycle" has no synonym in its row, and is left out',
  ]);
});
