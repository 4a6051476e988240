import { truncate } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readModel } from '../../../recognizers/models/read-model.js';
import { examplesOf, expectRefusal, read, warningsOf, write } from './files.js';

const text = 'café for 5 €';
const formats = {
  lu: `# A\n- ${text}\n- b\n`,
  luis: JSON.stringify({ utterances: [text, 'b'].map((each) => ({ text: each, intent: 'A' })) }, null, 1),
  jsonl: `{"text":"${text}","intent":"A"}\n{"text":"b","intent":"A"}\n`,
  rasa: `nlu:\n- intent: A\n  examples: |\n    - ${text}\n    - b\n`,
};

describe('encodings', () => {
  it.for(Object.keys(formats))('give the same %s model', async (format) => {
    const source = formats[format];
    const clean = await read(source);
    expect(examplesOf(clean)).toEqual([`A: ${text}`, 'A: b']);
    for (const encoding of ['utf8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be', 'windows-1252']) {
      for (const [addBOM, end] of [
        [true, '\r\n'],
        [false, '\r'],
        [false, '\n'],
      ]) {
        expect(await read(iconv.encode(source.replaceAll('\n', end), encoding, { addBOM }))).toEqual(clean);
      }
    }
  });

  it('may be mixed in one file, with a warning', async () => {
    const model = await read(
      Buffer.concat([Buffer.from('# A\n- né à côté '), iconv.encode('où', 'windows-1252')]),
    );
    expect(examplesOf(model)).toEqual(['A: né à côté où']);
    expect(warningsOf(model)).toBe('2: bytes that are not UTF-8 are read as Windows-1252');
  });

  it('are not taken for UTF-8 on a chance pair of bytes', async () => {
    const model = await read(iconv.encode('# A\n- "weiß“\n- grün', 'windows-1252'));
    expect(examplesOf(model)).toEqual(['A: "weiß“', 'A: grün']);
  });

  it.for([
    ['windows-1250', 'poproszę dużą kawę', 'du¿¹'],
    ['windows-1250', 'dobrý večer', 'dobrý'],
    ['windows-1250', 'köszönöm, jó idő', 'idõ'],
    ['windows-1254', 'teşekkür ederim', 'teþekkür'],
  ])('warn of %s text such as "%s"', async ([encoding, words, misread]) => {
    expect(warningsOf(await read(iconv.encode(`# A\n- ${words}`, encoding)))).toBe(
      `2: the file is read as Windows-1252, which gives "${misread}": if that is wrong, save it as UTF-8`,
    );
  });

  it.for(['¿Qué año? ¡Sí!', 'où est la sœur, s’il vous plaît', 'Größe für £5, 20 m²', 'blåbær på øen'])(
    'take "%s" for Windows-1252',
    async (words) => {
      const model = await read(iconv.encode(`# A\n- ${words}`, 'windows-1252'));
      expect(model).toMatchObject({ utterances: [{ text: words }], warnings: [] });
    },
  );

  it.for([
    ['gbk', '你好世界'],
    ['windows-1251', 'привет'],
  ])('do not include %s', ([encoding, words]) =>
    expectRefusal(read(iconv.encode(`# A\n- ${words}`, encoding)), 2, 'save the file as UTF-8'),
  );

  it(
    'keep line numbers right in a long CRLF file',
    () => expectRefusal(read(`# A${'\r\n'.repeat(140_000)}oops`), 140_001, 'must start with'),
    60_000,
  );
});

describe('files that are no model', () => {
  it.for([
    ['', undefined, 'empty'],
    ['> only a comment', undefined, 'empty'],
    ['Dear diary,\nhello', 1, 'not a model'],
    ['# ? When\n```\nAt nine.\n```', undefined, 'no entities (QnA pairs are ignored here: Faq.fromFile'],
    [Buffer.from('PK\x03\x04\0xl/workbook.xml'), undefined, 'an Excel workbook'],
    [Buffer.from('PK\x03\x04\0agent.json'), undefined, 'a Dialogflow export'],
    [Buffer.from('PK\x03\x04\0\0'), undefined, 'not a text file'],
  ])('are refused (%#)', ([source, line, cause]) => expectRefusal(read(source), line, cause));

  it.for([
    ['Dialogflow', { language: 'en', mlMinConfidence: 0.3 }],
    ['Dialogflow', { name: 'order', contexts: [], responses: [] }],
    ['Dialogflow', [{ data: [{ text: 'one tea' }], isTemplate: false }]],
    ['Watson', { intents: [{ intent: 'order', examples: [{ text: 'one tea' }] }] }],
    ['Alexa', { interactionModel: { languageModel: {} } }],
    ['Lex', { metadata: { importType: 'LEX' }, resource: {} }],
    ['Snips', { language: 'en', intents: { order: { utterances: [] } } }],
    ['NLP.js', { data: [{ intent: 'order', utterances: ['one tea'] }] }],
    ['NLU.DevOps', [{ text: 'one tea', intent: 'A', entities: [{ entityType: 'drink', matchText: 'tea' }] }]],
  ])('are named if they are from %s', ([name, json]) => expectRefusal(read(json), 1, name));

  it('include a missing file and a web address', async () => {
    await expectRefusal(readModel(`${await write({ a: '' })}.lu`), undefined, 'does not exist');
    await expect(readModel('http://me:secret@127.0.0.1/a.lu?key=secret')).rejects.toThrow(
      /^http:\/\/127.0.0.1\/a.lu: only local files can be read$/,
    );
  });
});

describe('limits', () => {
  it.for([
    ['['.repeat(1e6), 1, '64 levels'],
    ['{"a":'.repeat(1e5), 1, '64 levels'],
    [`# A\n- ${'{a='.repeat(1e5)}`, 2, '64 levels'],
    [`# A\n- ${'{a=b}'.repeat(1e5)}`, 2, '1,000 labels'],
    [`# A\n- ${'a'.repeat(1e6)}`, 2, '1,000,000 characters'],
    [Array.from({ length: 99 }, (_, n) => `# A${n}\n- [x](#A${n + 1})`).join('\n'), 130, '64 levels'],
  ])('hold (%#)', ([source, line, cause]) => expectRefusal(read(source), line, cause));

  it('refuse a huge file', async () => {
    const file = await write({ 'a.lu': '' });
    await truncate(file, 65 * 1024 * 1024);
    await expectRefusal(readModel(file), undefined, '67,108,864 bytes');
  });

  it('cap the warnings', async () => {
    const { warnings } = await read(
      ['# A', ...Array.from({ length: 600 }, (_, n) => `$a${n}:odd`)].join('\n'),
    );
    expect(warnings).toHaveLength(501);
    expect(warnings[500].message).toContain('more warnings');
  });
});

it('takes a file URL', async () => {
  expect((await readModel(pathToFileURL(await write({ 'a b.lu': '# A' })))).intents).toEqual(['A']);
});

it('stops when the signal aborts', async () => {
  const file = await write({ 'a.lu': formats.lu });
  const controller = new AbortController();
  const reading = readModel(file, { signal: controller.signal });
  controller.abort(new Error('enough'));
  await expect(reading).rejects.toThrow('enough');
});

it('warns of names that look alike', async () => {
  const model = await read('# Book\n- {city=a}\n# book.\n- {City=b}');
  expect(model.intents).toEqual(['Book', 'book.']);
  expect(warningsOf(model)).toMatch(
    /^3: the intent "book." looks like "Book".*\n4: the entity "City" looks like "city"/,
  );
});

describe('pasted text', () => {
  const jsonl = '{"text": "hi", "intent": "Greet"}\n{"text": "// no", "intent": "Other"}';

  it.for([
    `\`\`\`json\n${jsonl}\n\`\`\`\n`,
    `// exported in May\n// by hand\n${jsonl}`,
    '\n```\ntext,intent\nhi,Greet\n// no,Other\n```',
    '```yaml\nnlu:\n- intent: Greet\n  examples: [hi]\n- intent: Other\n  examples: [// no]\n```',
  ])('is read without the fence around it or the notes above it (%#)', async (content) => {
    const model = await read(content);
    expect([examplesOf(model), model.warnings]).toEqual([['Greet: hi', 'Other: // no'], []]);
  });

  it('keeps its line numbers', () =>
    expectRefusal(read(`\`\`\`\n// note\n${jsonl}\n{"text"\n\`\`\``), 5, 'invalid JSON'));
});
