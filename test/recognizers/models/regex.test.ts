import { expect, it } from 'vitest';
import { translateRegex } from '../../../recognizers/models/regex.js';
import { read, warningsOf } from './files.js';

it.for([
  [String.raw`(?i)\Akb\-\d{2,}\z`, 'KB-123'],
  [String.raw`[\w-.]+\@[a\-z]+`, 'a-b.c@a-z'],
  [String.raw`(?'q'["'])(?#quoted)\w+\k<q>`, '"a"'],
  [String.raw`(?P<x>a)(?P=x)b{,2}`, 'aabb'],
  [String.raw`(?i:a)(?>b+)\ \#`, 'abb #'],
  [String.raw`{\w+}]`, '{a}]'],
  [String.raw`[]a]+[^]]`, ']ab'],
  [String.raw`\p{IsGreek}+\p{L}`, 'αβé'],
  [String.raw`(?<!x)a(?=b)b`, 'ab'],
])('translates %s', ([source, text]) => {
  expect(new RegExp(translateRegex(source), 'iu').exec(text)?.[0]).toBe(text);
});

it.for(['[a-z-[aeiou]]', '(?x) a b', '(?(a)b|c)', '(a', '\\Ga'])('warns of %s', async (source) => {
  const model = await read(`\n@ regex code = /${source}/`);
  expect(model.entities).toMatchObject([{ name: 'code', kind: 'learned' }]);
  expect(warningsOf(model)).toMatch(/^2: the regular expression of "code" is not supported: \w/);
});
