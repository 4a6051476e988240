import { beforeAll, describe, expect, it } from 'vitest';
import {
  Bot,
  dialogFrom,
  Faq,
  faqDialog,
  IntentDialog,
  prompt,
  type IntentHandlers,
  type Recognizer,
} from 'turnwise';
import { testChat } from 'turnwise/testing';
import { quiet } from '../../recognizers/local/support.js';

let faq: Faq;
beforeAll(async () => {
  faq = await Faq.fromFile(new URL('../../recognizers/faq/shop.qna', import.meta.url), quiet);
});

const branches = { text: 'That depends on the **branch**.', buttons: ['Harbour', 'Old town', 'No, thanks'] };
const harbour = { text: 'The harbour branch is open from nine to five.', buttons: ['Parking', 'No, thanks'] };
const oldTown = 'The old town branch is open from ten to six.';

async function ask(question: string, source = () => faq, options = {}) {
  const chat = await testChat(() => faqDialog(source()), options);
  chat.expectReplies('What would you like to know?');
  await chat.say(question);
  return chat;
}

it('answers, and gives the entry', async () => {
  const chat = await ask('where do i park my car');
  chat.expectReplies('Behind the shop.');
  expect(chat.result()).toEqual({ outcome: 'answered', entry: faq.entry('Where can I park?') });
});

it('leaves "no answer" for the app to word', async () => {
  const chat = await ask('play some jazz');
  chat.expectReplies();
  expect(chat.result()).toEqual({ outcome: 'noAnswer', text: 'play some jazz' });
});

describe('follow-ups', () => {
  it('lead on from one to the next', async () => {
    const chat = await ask('what are the opening hours');
    chat.expectReplies(branches);
    await chat.click('Harbour');
    chat.expectReplies(harbour);
    await chat.say('yes');
    chat.expectReplies('Behind the shop.');
    expect(chat.result()).toMatchObject({ outcome: 'answered', entry: { id: 'Where can I park?' } });
  });

  it.each([
    ['old town please', oldTown],
    ['the second one', oldTown],
    ['the one by the docks', harbour],
    ['can i send my order back?', 'Use the label in the box.'],
    ['yes', { ...branches, text: 'What would you like to know more about?' }],
  ])('take "%s"', async (text, reply) => {
    const chat = await ask('When are you open?');
    chat.expectReplies(branches);
    await chat.say(text);
    chat.expectReplies(reply);
  });

  it.each([
    ['No, thanks', { outcome: 'answered', entry: { id: 'When are you open?' } }],
    ['nope', { outcome: 'answered', entry: { id: 'When are you open?' } }],
    ['play some jazz', { outcome: 'movedOn', text: 'play some jazz' }],
    ['no, play some jazz', { outcome: 'movedOn', text: 'no, play some jazz' }],
    ['order a taxi to the harbour hotel', { outcome: 'movedOn' }],
  ])('end on "%s"', async (text, result) => {
    const chat = await ask('When are you open?');
    chat.expectReplies(branches);
    await chat.say(text);
    chat.expectReplies();
    expect(chat.result()).toMatchObject(result);
  });

  it('keep the meaning that they were shown with when the FAQ changes', async () => {
    const changed = await Faq.fromEntries(
      faq.entries
        .filter(({ id }) => id !== '1')
        .map((entry) => ({ ...entry, followUps: entry.followUps?.filter(({ id }) => id !== '1') })),
      quiet,
    );
    for (const [pick, result] of [
      ['2', { outcome: 'answered', entry: { answer: oldTown } }],
      ['1', { outcome: 'noAnswer', text: 'Harbour' }],
    ] as const) {
      let current = faq;
      const chat = await ask('When are you open?', () => current);
      current = changed;
      await chat.say(pick);
      expect(chat.result()).toMatchObject(result);
    }
  });
});

describe('close candidates', () => {
  const buttons = ['How much is delivery? (mainland)', 'How much is delivery? (islands)', 'None of these'];

  it('are offered, and told apart by their metadata', async () => {
    const chat = await ask('how much is the delivery');
    chat.expectReplies({ text: 'Did you mean:', buttons });
    await chat.say('islands');
    chat.expectReplies('Twelve euros.');
  });

  it('give "no answer" to the first question if none is meant', async () => {
    const chat = await ask('how much is the delivery');
    await chat.click('None of these');
    expect(chat.result()).toEqual({ outcome: 'noAnswer', text: 'how much is the delivery' });
  });
});

it("speaks the person's language", async () => {
  const chat = await testChat(() => faqDialog(faq), { locale: 'de-DE' });
  chat.expectReplies('Was möchten Sie wissen?');
  await chat.say('When are you open?');
  chat.expectReplies({ ...branches, buttons: ['Harbour', 'Old town', 'Nein, danke'] });
});

describe('in a bot', () => {
  const recognizer: Recognizer<'Order'> = {
    async recognize(text) {
      const intent = ['buy tea', 'buy a gift'].includes(text) ? 'Order' : 'None';
      return { text, intent, score: 1, intents: [], entities: [] };
    },
  };
  const order = dialogFrom(async (ctx) =>
    ctx.send(`${await ctx.call('count', prompt.number('How many?'))} ordered.`),
  );

  class Root extends IntentDialog<void, 'Order'> {
    recognizer = recognizer;
    intents: IntentHandlers<void, 'Order'> = {
      Order: async (ctx, { text }) => {
        if (text === 'buy a gift') await ctx.call('wrap', prompt.confirm('Shall I wrap it?'));
        await ctx.call('order', order);
      },
      None: async (ctx) => {
        const { outcome } = await ctx.forward('faq', faqDialog(faq));
        if (outcome === 'noAnswer') ctx.send('I do not know.');
        if (outcome === 'movedOn') await ctx.forward('next', new Root());
      },
    };
  }

  const open = () =>
    testChat(
      ({ store, logger }) =>
        new Bot({
          root: () => new Root(),
          store,
          logger,
          interruptions: { recognizer: faq, intents: { Faq: (ctx) => ctx.forward('faq', faqDialog(faq)) } },
        }),
    );

  it('handles None, and hands back a message that is not for it', async () => {
    const chat = await open();
    await chat.say('play some jazz');
    chat.expectReplies('I do not know.');
    await chat.say('When are you open?');
    chat.expectReplies(branches);
    await chat.say('buy tea');
    chat.expectReplies('How many?');
  });

  it('is a digression, after which the open question is asked once', async () => {
    const chat = await open();
    await chat.say('buy tea');
    chat.expectReplies('How many?');
    await chat.say('When are you open?');
    chat.expectReplies(branches);
    await chat.say('Where can I park?');
    chat.expectReplies('Behind the shop.', 'How many?');
    await chat.say('3');
    chat.expectReplies('3 ordered.');
  });

  it('passes an answer that ignores its buttons on to the open question', async () => {
    const chat = await open();
    await chat.say('buy tea');
    await chat.say('When are you open?');
    chat.expectReplies(branches);
    await chat.say('I need twelve');
    chat.expectReplies('12 ordered.');
  });

  it('lets the open question refuse a message that is for neither', async () => {
    const chat = await open();
    await chat.say('buy tea');
    await chat.say('When are you open?');
    chat.expectReplies(branches);
    expect((await chat.say('play some jazz')).map(({ text }) => text).join(' ')).toMatch(/number/);
    expect(await chat.say('3')).toMatchObject([{ text: '3 ordered.' }]);
  });

  it('passes nothing on to a question that the person has not seen', async () => {
    const chat = await open();
    await chat.say('buy a gift');
    chat.expectReplies('Shall I wrap it?');
    await chat.say('yes, and when are you open?');
    chat.expectReplies(branches);
    await chat.say('I need twelve');
    chat.expectReplies('How many?');
    await chat.say('When are you open?');
    await chat.say('I need twenty');
    chat.expectReplies('20 ordered.');
  });
});
