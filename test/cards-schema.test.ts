import { form, prompt } from 'turnwise';
import { testChat } from 'turnwise/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import createBookingBot from '../examples/booking/bot.js';
import createTodoBot from '../examples/todo/bot.js';
import { en } from '../dialogs/languages/en/index.js';
import { ADAPTIVE_CARD } from '../src/channels/cards.js';
import { choicesCard } from '../src/channels/choices.js';
import { closedCard } from '../src/channels/closed-card.js';
import { loadValidator } from './cards-validator.js';
import { warmUpRecognizer } from './support/warm-up.js';

let problemsOf;
beforeAll(async () => void (problemsOf = await loadValidator()), 200_000);
beforeAll(warmUpRecognizer);

const AWKWARD = '**<at>Ünï</at>** {{DATE(2017-02-14T06:00:00Z)}} "a, b" 😀';

function expectValid(attachments, count) {
  const cards = attachments.filter(({ contentType }) => contentType === ADAPTIVE_CARD);
  expect(cards).toHaveLength(count);
  for (const { content } of cards) expect(problemsOf(content), JSON.stringify(content)).toEqual([]);
}

/** On Teams choices are cards too, and an answered card is replaced by another. */
const onTeams = (subject, options = {}) => testChat(subject, { channel: 'msteams', ...options });
const sentIn = (chat) => chat.activities.flatMap(({ attachments }) => attachments ?? []);

describe('the check refuses', () => {
  const text = { type: 'Input.Text', id: 'a' };
  const card = (...body) => ({ type: 'AdaptiveCard', version: '1.5', body });

  test('nothing in a good card', () => expect(problemsOf(card(text))).toEqual([]));

  test.each([
    ['an unknown element', card({ type: 'Input.Colour', id: 'a' })],
    ['an unknown property', card({ ...text, caption: 'A' })],
    ['a wrong type', card({ type: 'Input.Number', id: 'a', value: '2' })],
    ['a value outside an enum', card({ type: 'TextBlock', text: 'A', weight: 'Bold' })],
    ['an input without an id', card({ type: 'Input.Text' })],
    ['an id used twice', card(text, text)],
    ['a choice without a value', card({ type: 'Input.ChoiceSet', id: 'a', choices: [{ title: 'A' }] })],
    ['a property of 1.6', card({ ...text, labelPosition: 'inline' })],
    ['a later version', { ...card(text), version: '1.6' }],
    ['an unknown action', { ...card(), actions: [{ type: 'Action.Send', title: 'A' }] }],
  ])('%s', (_, invalid) => expect(problemsOf(invalid)).not.toEqual([]));
});

describe('Adaptive Cards 1.5 accepts', () => {
  test.each([1, 6, 7, 100])('%i choices, with and without a question', (length) => {
    for (const label of [AWKWARD, AWKWARD.slice(0, 16)]) {
      const choices = Array.from({ length }, (_, index) => `${label} ${index}`);
      expectValid([choicesCard(choices, 'question', en), choicesCard(choices, undefined, en)], 2);
    }
  });

  test('the cards of closed questions', () => {
    const outcome = [{ text: AWKWARD }, { label: AWKWARD, text: AWKWARD.repeat(50) }];
    expectValid([closedCard(AWKWARD, outcome), closedCard(undefined, outcome)], 2);
  });

  test.each(['Action.Submit', 'Action.Execute'])(
    "a prompt's card, its %s tied to the question",
    async (type) => {
      const actions = [undefined, 'text', { a: 1 }].map((data, index) => ({
        type,
        title: `B${index}`,
        data,
      }));
      const chat = await onTeams(() =>
        prompt.card({ type: 'AdaptiveCard', version: '1.5', actions }, z.object({})),
      );
      await chat.click('B2');
      expectValid(sentIn(chat), 2);
    },
  );

  const everyKind = z.object({
    text: z.string().describe(AWKWARD),
    number: z.number(),
    date: z.iso.date(),
    dateTime: z.date(),
    isoDateTime: z.iso.datetime(),
    boolean: z.boolean(),
    choice: z.enum(['a', AWKWARD]),
    numberChoice: z.literal([1, 2]),
    multiChoice: z.array(z.enum(['a', AWKWARD])),
    optional: z.string().optional(),
    preset: z.int().default(0),
  });
  const filled = {
    number: -1.5,
    date: '2026-03-10',
    dateTime: new Date('2026-03-10T08:00:00Z'),
    isoDateTime: '2026-03-10T08:00:00Z',
    boolean: false,
    choice: AWKWARD,
    numberChoice: 2,
    multiChoice: ['a', AWKWARD],
    optional: AWKWARD,
  };

  test.each(['en', 'de', 'es', 'fr'])('a form with every kind of field, in %s', async (locale) => {
    for (const options of [{}, { known: filled, title: AWKWARD }]) {
      const sent = sentIn(await onTeams(() => form(everyKind, { ...options, card: true }), { locale }));
      expectValid(sent, 1);
      expect(sent[0].content.body.filter(({ id }) => id)).toHaveLength(13);
    }
  });

  test("the to-do bot's cards", async () => {
    const chat = await onTeams(createTodoBot);
    for (const text of ['add buy oat milk to my list', 'tomorrow', 'edit oat milk']) await chat.say(text);
    await chat.click('Save');
    await chat.say('delete oat milk');
    await chat.click('Yes');
    expectValid(sentIn(chat), 4);
  });

  test("the booking bot's card", async () => {
    const chat = await onTeams(createBookingBot);
    await chat.say('show me the form');
    await chat.say('cancel');
    expectValid(sentIn(chat), 2);
  });
});
