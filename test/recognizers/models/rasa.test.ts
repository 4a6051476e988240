import { expect, it } from 'vitest';
import { examplesOf, expectRefusal, labelsOf, read, warningsOf } from './files.js';

const nlu = (example, rest = '') =>
  `# Training data\nversion: "3.1"\nnlu:\n- intent: yes\n  examples: |\n    - ${example}\n${rest}`;

it.for([
  ['to [Oslo](city) [sic]', 'to Oslo [sic]', ['city=Oslo']],
  ['😀 [NYC](city:New York)', '😀 NYC', ['city=NYC']],
  ['[a]{"entity": "x", "role": "to"} [b]{"entity": "y", "value": 2}', 'a b', ['x:to=a', 'y=b']],
  ['[a][{"entity": "x"}, {"entity": "y"}]', 'a', ['x=a', 'y=a']],
])('reads the labels of %s', async ([example, text, labels]) => {
  const model = await read(nlu(example));
  expect(examplesOf(model)).toEqual([`yes: ${text}`]);
  expect(labelsOf(model.utterances[0])).toEqual(labels);
});

it('gives synonyms and lookup tables to the entity that they belong to', async () => {
  const rest = [
    '- synonym: New York\n  examples: |\n    - Big Apple',
    '- lookup: city\n  examples: |\n    - Oslo\n    - big apple',
    '- regex: zip\n  examples: |\n    - (?P<zip>\\d{5})',
  ];
  expect(await read(nlu('[NYC](city:New York)', rest.join('\n')))).toMatchObject({
    entities: [
      { name: 'city', kind: 'learned' },
      { name: 'city', items: [{ value: 'New York', synonyms: ['NYC', 'Big Apple'] }] },
      { name: 'city', items: [{ value: 'Oslo', synonyms: [] }], use: 'hint' },
      { name: 'zip', pattern: '(?<zip>\\d{5})' },
    ],
    warnings: [],
  });
});

it('reads examples that are a list', async () => {
  const model = await read('nlu:\n- intent: 404\n  examples:\n  - text: |\n      lost\n  - gone');
  expect(examplesOf(model)).toEqual(['404: lost', '404: gone']);
});

it('warns of what it leaves out', async () => {
  const model = await read(
    nlu('[a]{"entity": "x", "group": "1"}', '    stray\n- synonym: z\n  examples: |\n    - zed\nstories: []'),
  );
  expect(warningsOf(model)).toMatch(
    /^11: "stories".*\n7: "stray".*\n6: entity groups.*\n8: the synonyms of "z"/,
  );
});

const bomb = Array.from(
  { length: 12 },
  (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`).join(', ')}]`,
);

it.for([
  [nlu('[a]{entity: x}'), 6, 'not valid JSON'],
  [nlu('[a]{"role": "x"}'), 6, 'label.entity'],
  [nlu('a', '  examples: |\n    - b'), 7, '"examples" is repeated'],
  [nlu('a', '- intent: b\n   examples: c'), 7, 'invalid YAML'],
  [nlu('a', '---\nnlu: []'), 7, 'one YAML document'],
  ['version: "3.1"\nintents: []', 1, 'a list under "nlu"'],
  [`nlu: []\na0: &a0 [x]\n${bomb.join('\n')}`, 3, 'alias'],
  [`nlu: ${'['.repeat(100_000)}`, 1, 'levels of nesting'],
])('refuses a broken file (%#)', ([source, line, cause]) => expectRefusal(read(source), line, cause));

it('gives synonyms to a label whose accents are encoded otherwise', async () => {
  const model = await read(nlu('[cafe\u0301](place)', '- synonym: caf\u00e9\n  examples: |\n    - bar'));
  expect(model).toMatchObject({
    entities: [{}, { items: [{ value: 'caf\u00e9', synonyms: ['bar'] }] }],
    warnings: [],
  });
});
