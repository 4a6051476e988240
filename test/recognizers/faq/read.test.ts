import { dirname } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readFaq } from '../../../recognizers/faq/read/read-faq.js';
import { expectRefusal, read as readModel, warningsOf, write } from '../models/files.js';

const read = async (content) => readFaq(await write({ faq: content }));

const answer = '"Nine" to five:\n- café\n  - and bar';
const entries = [
  {
    id: '7',
    questions: ['When are you open?', 'hours'],
    answer,
    followUps: [
      { text: 'Sundays', id: '8' },
      { text: 'Again', id: '7' },
    ],
    contextOnly: false,
    metadata: { topic: 'times', opens: '9:00' },
  },
  { id: '8', questions: ['On Sundays'], answer: 'Closed.', followUps: [], contextOnly: true, metadata: {} },
];

const prompts = [
  { displayOrder: '1', qnaId: 7, qna: null, displayText: 'Again' },
  { displayOrder: 0, qnaId: 8, qna: null, displayText: 'Sundays' },
];
const capitalized = (value) =>
  JSON.stringify(value).replace(
    /"(?!topic|opens)\w+":/g,
    (key) => `"${key[1]?.toUpperCase()}${key.slice(2)}`,
  );

const header = [
  'Question',
  'Answer',
  'Source',
  'Metadata',
  'SuggestedQuestions',
  'IsContextOnly',
  'Prompts',
  'QnaId',
];
const rows = (text, links) => [
  header,
  ...['When are you open?', 'hours'].map((question) => [
    question,
    text,
    'Editorial',
    'topic:times|opens:9:00',
    '[]',
    'false',
    links,
    '7',
  ]),
  ['On Sundays', 'Closed.', 'Editorial', '', '[]', 'True', '[]', '8'],
];
const tsv = (links) =>
  rows(answer.replaceAll('\n', '\\n'), links)
    .map((row) => row.join('\t'))
    .join('\r\n');
const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;

const pairs = (key, metadata) => [
  {
    id: 7,
    questions: ['When are you open?', 'hours'],
    answer,
    metadata,
    [key]: { isContextOnly: false, prompts },
  },
  { id: 8, questions: ['On Sundays'], answer: 'Closed.', [key]: { isContextOnly: true } },
];
const named = [
  { name: 'topic', value: 'times' },
  { name: 'opens', value: '9:00' },
];

const qna = `> !# @kb.name = Shop
<a id = "7"></a>
## ? When are you open?
- hours

***Filters:***
- topic = times
- opens = 9:00

\t\`\`\`markdown
${answer.replace(/^/gm, '\t')}
\t\`\`\`
**Prompts:**
- [Sundays](#?-on-sundays) \`context-only\`
- [Again](#7)

<a id="8"></a>
# ?On Sundays
\`\`\`Closed.\`\`\``;

it.for([
  ['.qna', qna],
  ["QnA Maker's TSV", tsv(JSON.stringify(prompts))],
  ["question answering's TSV in UTF-16", iconv.encode(tsv(capitalized(prompts)), 'utf16')],
  [
    "a spreadsheet's CSV",
    rows(answer.replace('\n', '\\n'), JSON.stringify(prompts))
      .map((row) => row.map(quoted).join(';'))
      .join('\n'),
  ],
  ["QnA Maker's JSON", { qnaDocuments: pairs('context', named) }],
  ["question answering's JSON", capitalized({ assets: { qnas: pairs('dialog', entries[0]?.metadata) } })],
])('reads the same entries from %s, which is no model of intents', async ([name, content]) => {
  expect(await read(content)).toEqual({ entries, synonyms: [], warnings: [] });
  await expect(readModel(content), name).rejects.toThrow('Faq.fromFile');
});

it('joins the rows of a plain table that have one answer', async () => {
  const { entries } = await read(
    'Our FAQ\nQuestion,Answer\nWhere?,C:\\new\nWhy?,Because\nWhich folder?,C:\\new',
  );
  expect(entries).toMatchObject([
    { id: 'Where?', questions: ['Where?', 'Which folder?'], answer: 'C:\\new' },
    { id: 'Why?' },
  ]);
});

it('follows imports and references, and reads synonyms', async () => {
  const faq = await readFaq(
    await write({
      'a.qna':
        '[more](sub/*)\n# ? Hi\n- [greetings](b.lu#Greet)\n```\nHello\n```\n$shop : qna-alterations =\n- store',
      'b.lu': '# Greet\n- hey {name=bot}\n- hey {name}\n# Other\n- no',
      'sub/c.qna': '[back](../a.qna)\n# ? Bye\n```\nGoodbye\n```',
    }),
  );
  expect(faq).toMatchObject({
    entries: [{ questions: ['Hi', 'hey bot'] }, { questions: ['Bye'] }],
    synonyms: [['shop', 'store']],
    warnings: [],
  });
});

describe('a folder', () => {
  it('may be an unpacked export, and each table keeps its own ids', async () => {
    const table = (word) =>
      `Question\tAnswer\tPrompts\tQnaId\n${word}?\t${word}.\t[{"qnaId":2}]\t1\nMore ${word}\tYes.\t[]\t2`;
    const files = {
      'QnAs.tsv': table('Tea'),
      'chat.tsv': table('Hi'),
      'Settings.tsv': 'Key\tValue',
      'Synonyms.tsv': 'Synonyms\ntea\tchai',
    };
    expect(await readFaq(dirname(await write(files)))).toMatchObject({
      entries: [
        { id: '1', followUps: [{ text: 'More Tea', id: '2' }] },
        { id: '2' },
        { id: '1 (2)', followUps: [{ text: 'More Hi', id: '2 (2)' }] },
        { id: '2 (2)' },
      ],
      synonyms: [['tea', 'chai']],
      warnings: [],
    });
  });

  it('may be a Composer project', async () => {
    const file = await write({
      'bot/knowledge-base/en-us/bot.en-us.qna': '[import](shop.source.qna)',
      'bot/knowledge-base/source/shop.source.en-us.qna': '# ? Hi\n```\nHello\n```',
      'bot/knowledge-base/source/shop.source.de-de.qna': '# ? Hi\n```\nHallo\n```',
    });
    expect((await readFaq(file)).entries).toMatchObject([{ answer: 'Hello' }]);
    const project = dirname(dirname(dirname(file)));
    expect((await readFaq(project, { culture: 'de-de' })).entries).toMatchObject([{ answer: 'Hallo' }]);
  });
});

it('warns of what it leaves out', async () => {
  const faq = await read(
    '# ? A\n```\na\n```\n**Prompts:**\n- [Gone](#9)\n# ? B\n# Intent\n[site](https://example.com)',
  );
  expect(faq.entries).toMatchObject([{ id: 'A', followUps: [] }]);
  expect(warningsOf(faq)).toMatch(
    /^7: "B" has no answer.*\n8: intents are ignored.*\n9: the link.*\n1: the prompt "Gone"/,
  );
});

it.for([
  ['', undefined, 'the FAQ is empty'],
  ['# Greet\n- hi', undefined, 'a question starts with "# ?"'],
  ['Question\tAnswer', undefined, 'the FAQ is empty'],
  ['When?\tAt nine.', 1, 'the columns "Question" and "Answer"'],
  [{ intents: [] }, undefined, 'not a FAQ'],
  [{ qnaList: [{ answer: 'a' }] }, 3, 'pair.questions'],
  ['Question\tAnswer\tPrompts\nA\ta\t[]\nB\tb\t[{', 3, 'invalid JSON'],
  ['# ? A\n```\na\n```\n**Prompts:**\n- Next', 6, 'expected a prompt'],
  ['# ? A\n**Prompts:**\n- [Gone](#9)', 1, 'has no answer'],
  ['# ? A\n```\na', 2, 'not closed'],
])('refuses %j', ([content, line, cause]) => expectRefusal(read(content), line, cause));
