import { readFileSync } from 'node:fs';
import { testChat } from 'turnwise/testing';
import { expect, it } from 'vitest';
import createBot from '../../examples/todo/bot.js';

const model = readFileSync('examples/todo/todo.lu', 'utf8')
  .replace(/\{@title=|\}/g, '')
  .toLowerCase();

async function talk(...said: string[]) {
  const chat = await testChat(createBot);
  let replies;
  for (const text of said) replies = await chat.say(text);
  return replies.map(({ text }) => text).join('\n');
}
const twoTodos = ['add prune the apple tree on friday', 'add buy batteries tomorrow'];

it.each([
  ['please add call the electrician to my to-do list', 'call the electrician'],
  ['could you put sharpen the axe on the list', 'sharpen the axe'],
  ['can you add "book dentist appointment" to my todos?', 'book dentist appointment'],
  ['I need to wash the windows', 'wash the windows'],
  ['add a todo to buy batteries', 'buy batteries'],
  ['add cancel the gym membership to my list', 'cancel the gym membership'],
  ['add zorblax the quux to my list', 'zorblax the quux'],
  ['add milk', 'milk'],
])('adds "%s", which is not in the model', async (sentence, title) => {
  expect(model).not.toContain(title);
  expect(await talk(sentence, 'tomorrow')).toBe(`Added "${title}", due Tuesday, January 6, 2026.`);
});

it.each([
  [['remind me to pay the gas bill on thursday'], 'Added "pay the gas bill", due Thursday, January 8, 2026.'],
  [
    ['add a task for tomorrow', '*oil* <b>it</b>'],
    'Added "\\*oil\\* &lt;b&gt;it&lt;/b&gt;", due Tuesday, January 6, 2026.',
  ],
  [
    [...twoTodos, 'search my list for batteries'],
    'I found:\n\n- buy batteries (due Tuesday, January 6, 2026)',
  ],
  [
    [...twoTodos, 'what is due on friday?'],
    'I found:\n\n- prune the apple tree (due Friday, January 9, 2026)',
  ],
  [
    [...twoTodos, 'tick off buy batteries', 'what are my to-dos'],
    expect.stringMatching(/prune.*\n- buy batteries \(done\)$/),
  ],
  [[...twoTodos, 'get rid of the apple tree', 'no'], 'Okay, I kept "prune the apple tree".'],
  [
    [...twoTodos, 'remove buy batteries from my list', 'yes', 'display my tasks'],
    expect.not.stringContaining('batteries'),
  ],
  [
    [...twoTodos, 'add buy a kite on monday', 'delete a task', 'buy', 'the second one'],
    'Delete "buy a kite"?',
  ],
  [[...twoTodos, 'delete feed the parrot'], 'I found no such to-do.'],
  [['who is the president of france'], expect.stringContaining('did not get that')],
])('%j', async (said, reply) => {
  expect(await talk(...said)).toEqual(reply);
});
