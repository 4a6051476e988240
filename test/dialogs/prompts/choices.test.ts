import { expect, test } from 'vitest';
import { prompt } from '../../../dialogs/prompts/prompt.js';
import { asked } from './support.js';

const drinks = (choices) => () => prompt.choice('Which?', choices);

test('offers the labels as buttons, and gives the value', async () => {
  const chat = await asked(drinks(['Tea', { value: 7, label: 'Not *coffee*?' }]));
  expect(chat.replies).toEqual([{ text: 'Which?', choices: ['Tea', 'Not *coffee*?'] }]);
  await chat.say('Not *coffee*?');
  expect(chat.result).toBe(7);
});

test.each([
  ['reorders', ['Juice', 'Coffee', 'Tea'], '1', 'Tea'],
  ['appends', ['Tea', 'Coffee', 'Juice'], 'the last one', 'Coffee'],
  ['relabels', [{ value: 'Tea', label: 'Chai' }, 'Coffee'], 'Tea', 'Tea'],
])(
  'an answer means what was shown after a deploy %s the choices',
  async (_change, choices, answer, value) => {
    const chat = await asked(drinks(['Tea', 'Coffee']));
    chat.root = drinks(choices);
    await chat.say(answer);
    expect(chat.result).toBe(value);
  },
);

test('a choice that a deploy removed is refused, and the new ones are shown', async () => {
  const chat = await asked(drinks(['Tea', 'Coffee']));
  chat.root = drinks(['Juice', 'Coffee']);
  await chat.say('1');
  expect(chat.replies).toEqual([
    'That option is no longer available.',
    { text: 'Which?', choices: ['Juice', 'Coffee'] },
  ]);
  await chat.say('1');
  expect(chat.result).toBe('Juice');
});

test('multiChoice lists its choices as text', async () => {
  const chat = await asked(() => prompt.multiChoice('Toppings?', ['Ham', '<Egg>', 'Onion']));
  expect(chat.replies).toEqual([
    'Toppings?\n\n1. Ham\n2. &lt;Egg&gt;\n3. Onion\n\nYou can name several, such as "1 and 2".',
  ]);
  await chat.say('3 and ham');
  expect(chat.result).toEqual(['Ham', 'Onion']);
});

test.each([
  [[], 'at least one choice'],
  [['Tea', { value: 'chai', label: 'Tea' }], 'offered twice'],
  [[' '], 'not blank'],
])('refuses the choices %j', (choices, cause) => {
  expect(drinks(choices)).toThrow(cause);
});
