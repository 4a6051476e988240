import { readFileSync } from 'node:fs';
import { openStore } from 'turnwise';
import { testChat } from 'turnwise/testing';
import { expect, it } from 'vitest';
import createBot from '../../examples/todo/bot.js';
import { todos } from '../../examples/todo/todos.js';
import { openExample } from './open-example.js';

const model = readFileSync('examples/todo/todo.lu', 'utf8')
  .replace(/\{@\w+=|\}/g, '')
  .toLowerCase();

// Each chat gets a copy on a store of its own, so the model is read only once.
const bot = await createBot({ store: await openStore('memory:') });

async function talk(...said: string[]) {
  const chat = await testChat(bot);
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

const presents = ['add wrap presents on thursday', 'add buy milk tomorrow'];
const [milk, wrap] = [
  '- buy milk (due Tuesday, January 6, 2026)',
  '- wrap presents (due Thursday, January 8, 2026)',
];

it.each([
  [["I haven't finished wrap presents yet"], [milk, wrap]],
  [['I have almost finished wrap presents'], [milk, wrap]],
  [['did I finish wrap presents?'], [milk, wrap]],
  [['please do not rename wrap presents to gifts'], [milk, wrap]],
  [["don't delete wrap presents"], [milk, wrap]],
  [["don't undo that"], [milk, wrap]],
  [['rename wrap presents to the 21st'], [milk, '- wrap presents (due Wednesday, January 21, 2026)']],
  [
    ['i need to wrap presents on friday', 'no'],
    [milk, wrap],
  ],
  [
    ["you shouldn't rename wrap presents to gifts", 'no'],
    [milk, wrap],
  ],
  [
    ["don't remind me to buy shoes", 'no'],
    [milk, wrap],
  ],
  [
    ['i sold the milk', 'no'],
    [milk, wrap],
  ],
  [['i bought the milk'], [wrap, '- buy milk (done)']],
  [
    ['show my list', 'mark the second one done'],
    [milk, '- wrap presents (done)'],
  ],
  [
    ['i bought the milk', 'undo that'],
    [milk, wrap],
  ],
  [
    ['delete buy milk', 'yes', 'undo'],
    [milk, wrap],
  ],
  [['i bought the milk', 'clear completed', 'yes'], [wrap]],
  [['move wrap presents to friday'], [milk, '- wrap presents (due Friday, January 9, 2026)']],
  [
    ['move it to friday', 'make that 3pm'],
    [wrap, '- buy milk (due Friday, January 9, 2026 at 3:00 PM)'],
  ],
  [['rename buy milk to buy oat milk'], [milk.replace('milk', 'oat milk'), wrap]],
  [
    ['move the presents to friday and mark buy milk as done'],
    ['- wrap presents (due Friday, January 9, 2026)', '- buy milk (done)'],
  ],
  [
    ['call mom tomorrow at 5 and pick up the kids on wednesday'],
    [
      milk,
      '- call mom (due Tuesday, January 6, 2026 at 5:00 PM)',
      '- pick up the kids (due Wednesday, January 7, 2026)',
      wrap,
    ],
  ],
  [
    ['add learn the cello', 'no date'],
    [milk, wrap, '- learn the cello (with no date)'],
  ],
  [
    ['add learn the cello', 'whenever'],
    [milk, wrap, '- learn the cello (with no date)'],
  ],
  [
    ['remind me not to park outside', 'whenever'],
    [milk, wrap, '- not to park outside (with no date)'],
  ],
  [
    ['add a task', 'delete old backups', 'skip'],
    [milk, wrap, '- delete old backups (with no date)'],
  ],
  [
    ['should I move wrap presents to friday?', 'no'],
    [milk, wrap],
  ],
  [
    ["I'd rather not move wrap presents to friday", 'no'],
    [milk, wrap],
  ],
  [['move the zorblax to friday'], [milk, wrap]],
  [['half done with the presents'], [milk, wrap]],
  [['the presents are half wrapped'], [milk, wrap]],
  [['nobody bought the milk'], [milk, wrap]],
  [
    ["add buy cheese tomorrow, actually no don't", 'no'],
    [milk, wrap],
  ],
  [
    ['move the milk and the presents to friday'],
    ['- wrap presents (due Friday, January 9, 2026)', '- buy milk (due Friday, January 9, 2026)'],
  ],
  [
    ['add gym on wednesday and friday'],
    [milk, '- gym (due Wednesday, January 7, 2026)', wrap, '- gym (due Friday, January 9, 2026)'],
  ],
  [
    ['add clean the oven', 'oops undo'],
    [milk, wrap],
  ],
  [['move wrap presents to friday not saturday'], [milk, '- wrap presents (due Friday, January 9, 2026)']],
  [['push the presents back a week'], [milk, '- wrap presents (due Thursday, January 15, 2026)']],
  [['move the presents to the end of the month'], [milk, '- wrap presents (due Saturday, January 31, 2026)']],
  [
    ['move the presents to next week', 'tuesday'],
    [milk, '- wrap presents (due Tuesday, January 13, 2026)'],
  ],
  [["move tomorrow's stuff to friday"], [wrap, '- buy milk (due Friday, January 9, 2026)']],
  [['take the date off the milk'], [wrap, '- buy milk (with no date)']],
  [
    ['show my list', 'done with both'],
    ['- buy milk (done)', '- wrap presents (done)'],
  ],
  [
    ['mark everything as done', 'yes'],
    ['- buy milk (done)', '- wrap presents (done)'],
  ],
  [['mark milk and presents as done'], ['- buy milk (done)', '- wrap presents (done)']],
  [
    ['mark everything as done', 'yes', 'undo'],
    [milk, wrap],
  ],
  [['delete the thing on thursday', 'yes'], [milk]],
  [["I bought the milk but haven't wrapped the presents"], [wrap, '- buy milk (done)']],
  [
    ['move the sofa on saturday', 'yes'],
    [milk, wrap, '- move the sofa (due Saturday, January 10, 2026)'],
  ],
  [
    ['add fix the tap sometime next week', 'friday'],
    [milk, wrap, '- fix the tap (due Friday, January 16, 2026)'],
  ],
  [
    ['should the presents be moved to friday', 'no'],
    [milk, wrap],
  ],
  [
    ['maybe I should move the presents to friday', 'no'],
    [milk, wrap],
  ],
  [
    ['pretend I bought the milk', 'no'],
    [milk, wrap],
  ],
  [
    ['I wrapped the first lot of presents', 'no'],
    [milk, wrap],
  ],
  [['move the milk to monday'], [wrap, '- buy milk (due Monday, January 12, 2026)']],
  [
    ['reschedule the presents', 'a week later'],
    [milk, '- wrap presents (due Thursday, January 15, 2026)'],
  ],
  [
    ['delete the presents', 'no wait, just move it to friday'],
    [milk, '- wrap presents (due Friday, January 9, 2026)'],
  ],
  [
    ['i bought the milk', 'delete the presents', 'undo that', 'undo it', 'no'],
    [milk, wrap],
  ],
  [
    ['remove the milk and the presents', 'no'],
    [milk, wrap],
  ],
  [
    ['swap the milk to saturday and the presents to friday'],
    ['- wrap presents (due Friday, January 9, 2026)', '- buy milk (due Saturday, January 10, 2026)'],
  ],
  [
    ['I would have wrapped the presents but they were closed', 'cancel'],
    [milk, wrap],
  ],
  [
    ['add sell the bike next month', 'the 10th'],
    [milk, wrap, '- sell the bike (due Tuesday, February 10, 2026)'],
  ],
  [
    ['I wrapped two of the presents', 'no'],
    [milk, wrap],
  ],
])('after %j the list is right', async (said, lines) => {
  expect(await talk(...presents, ...said, 'show my list')).toBe(`Your list:\n\n${lines.join('\n')}`);
});

it.each([
  ['add pay $45.50 to Dr. Smith by friday', 'Added "pay $45.50 to Dr. Smith", due Friday, January 9, 2026.'],
  ['add email john.doe@acme.com tomorrow', 'Added "email john.doe@acme.com", due Tuesday, January 6, 2026.'],
  [
    'add buy jam, eggs and bread for tomorrow',
    'Added "buy jam, eggs and bread", due Tuesday, January 6, 2026.',
  ],
  ["don't forget to pack the charger tomorrow", 'Added "pack the charger", due Tuesday, January 6, 2026.'],
  ['Add: submit report, due Jan 20th', 'Added "submit report", due Tuesday, January 20, 2026.'],
  ['add send the weekly report tomorrow', 'Added "send the weekly report", due Tuesday, January 6, 2026.'],
  [
    'remind me to turn the roast in half an hour',
    'Added "turn the roast", due Monday, January 5, 2026 at 9:30 AM.',
  ],
  [
    'remind me every monday to wind the clock',
    expect.stringMatching(/^I cannot repeat a to-do. Shall I add "wind the clock" once/),
  ],
  ['remind me every day at 8am to wind the clock', expect.stringMatching(/^I cannot repeat/)],
  ['what do I have this week?', `I found:\n\n${milk}\n${wrap}`],
  ['what do I have next week?', 'Nothing is due next week.'],
  ['add sort the shed whenever', 'Added "sort the shed", with no date.'],
  ['remind me at 5 to leave', 'Added "leave", due Monday, January 5, 2026 at 5:00 PM.'],
  [
    'remind me to go to town to send the parcel on friday',
    'Added "go to town to send the parcel", due Friday, January 9, 2026.',
  ],
  ['mark everything but the milk as done', 'Shall I tick off "wrap presents"?'],
  ['no wait, delete that', 'Delete "buy milk"?'],
  ['remind me that the bins go out on friday', 'Added "the bins go out", due Friday, January 9, 2026.'],
  ['complete the tax return by friday', 'Added "complete the tax return", due Friday, January 9, 2026.'],
  ['remind me tomorrow not to eat breakfast', 'Added "not to eat breakfast", due Tuesday, January 6, 2026.'],
  [
    'add phone the bank tomorrow about the loan',
    'Added "phone the bank about the loan", due Tuesday, January 6, 2026.',
  ],
  ['add pay Tom wednesday, sorry, thursday', 'Added "pay Tom", due Thursday, January 8, 2026.'],
  ["what's due before thursday", `I found:\n\n${milk}`],
  ['oh and also karate on friday', 'Added "karate", due Friday, January 9, 2026.'],
  ['put oil the hinges on there for friday', 'Added "oil the hinges", due Friday, January 9, 2026.'],
  ['add film night on friday at 8', 'Added "film night", due Friday, January 9, 2026 at 8:00 PM.'],
  ['ive got a hearing test on friday', expect.stringContaining('"hearing test"')],
  ['remind me to wind the clock every morning', 'I cannot repeat a to-do. When is it due next?'],
  ['what do I have on tuesday and thursday', `I found:\n\n${milk}\n${wrap}`],
  ["what's due between wednesday and friday", `I found:\n\n${wrap}`],
  ['did i already buy the milk?', `I found:\n\n${milk}`],
  ['dont delete the presents one', 'Okay, I changed nothing.'],
  ['could you pop oil the gate on my list for friday', 'Added "oil the gate", due Friday, January 9, 2026.'],
  ['is the milk still open?', `I found:\n\n${milk}`],
  ['I bought the milk, you can check it off', 'Marked "buy milk" as done.'],
  ['bye', 'Goodbye!'],
  ['add "buy figs" tomorrow', 'Added "buy figs", due Tuesday, January 6, 2026.'],
  ['add squash friday', 'Added "squash", due Friday, January 9, 2026.'],
  ['what have I got between now and thursday', `I found:\n\n${milk}\n${wrap}`],
  ['add wrap the other presents sometime', 'Added "wrap the other presents", with no date.'],
  [
    'remind me to renew the passport before it lapses on friday',
    'Added "renew the passport before it lapses", due Friday, January 9, 2026.',
  ],
  [
    "add prepare slides for monday's meeting on thursday",
    'Added "prepare slides for monday\'s meeting", due Thursday, January 8, 2026.',
  ],
  ['add get eggs tomorrow, no wait I already have some', 'Shall I add "get eggs" to your list?'],
])('answers "%s"', async (said, reply) => {
  expect(await talk(...presents, said)).toEqual(reply);
});

it.each([
  ['tick it off', 'Marked "buy milk" as done.'],
  ['delete it', 'Deleted "buy milk".'],
  ['move it', 'To which day?'],
  ['no', 'Okay, I changed nothing.'],
])('asks what a remark on a to-do is for, and takes "%s"', async (answer, reply) => {
  const remark = 'milk gives me a headache';
  expect(await talk(...presents, remark)).toBe('What shall I do with "buy milk"?');
  expect(await talk(...presents, remark, answer)).toBe(reply);
});

it('leaves an open question at a goodbye', async () => {
  expect(await talk(...presents, 'delete the milk', 'ok bye')).toBe('Okay, cancelled.');
});

it('answers a question that holds a date, and then asks for the date again', async () => {
  expect(await talk(...presents, 'add fix the tap', "what's due tomorrow?")).toBe(
    `I found:\n\n${milk}\nWhen is it due?`,
  );
});

it('reminds once, at the time that holds after moves and an undo', async () => {
  const chat = await testChat(bot);
  for (const text of [
    'remind me to stretch at 11am',
    'move it to 2pm',
    'move it to 11am',
    'move it to 4pm',
    'undo',
  ])
    await chat.say(text);
  expect((await chat.advance(2 * 3600_000)).map(({ text }) => text)).toEqual(['Reminder: stretch']);
  expect(await chat.advance(24 * 3600_000)).toEqual([]);
});

it('opens a list that was stored when every to-do had a date', () => {
  const stored = [{ id: 'a', title: 'oil the gate', due: '2026-01-06', done: false }];
  expect(todos.schema.parse(stored)).toEqual(stored);
});

it('shows nothing private in a group without asking', async () => {
  const say = await openExample(createBot);
  await say('add see the therapist tomorrow');
  const inGroup = (text) => say({ text, conversation: { id: 'team', isGroup: true } });
  await inGroup('add order the pizzas on friday');
  for (const text of [
    'find therapist',
    'mark the first one done',
    'cancel',
    'delete the therapist one',
    'undo that',
    'what is due tomorrow',
    'no',
  ])
    expect(await inGroup(text)).not.toContain('see the therapist');
  expect(await inGroup('show my list')).toContain('Show your private to-dos to everyone here?');
  expect(await inGroup('yes')).toContain('see the therapist');
});
