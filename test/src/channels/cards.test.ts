import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { form, prompt, remembered } from '../../../src/index.js';
import { cardText } from '../../../src/testing/cards.js';
import { rig, rootOf } from '../../support/rig.js';

async function asking(run, channel = 'msteams') {
  const chat = await rig({ root: rootOf(run) }, channel);
  await chat.say('go');
  /** The cards that are on the screen, after all updates and deletes. */
  const cards = () => {
    const shown = new Map();
    for (const { kind, id, activity } of chat.connector.calls('c')) {
      if (kind === 'delete') shown.delete(id);
      else if (activity.attachments) shown.set(id, { id, ...activity.attachments[0] });
    }
    return [...shown.values()];
  };
  const click = (inputs = {}, button = 0) => {
    const { id, content } = cards().at(-1);
    return { replyToId: id, value: { ...content.actions[button].data, ...inputs } };
  };
  const values = () => Object.fromEntries(cards()[0].content.body.map(({ id, value }) => [id, value]));
  return { ...chat, cards, click, values, reads: () => cards().map((card) => cardText([card])) };
}
const letters = (count) => 'ABCDEFGHIJKL'.split('').slice(0, count);
const asks = (dialog) => async (ctx) => {
  await ctx.call('q', dialog);
  ctx.send('Booked.');
};
const cardOf = (body, actions = [{ type: 'Action.Submit', title: 'Send' }]) =>
  prompt.card({ type: 'AdaptiveCard', version: '1.5', body, actions }, z.looseObject({}));

describe('a closed card', () => {
  it.each([
    ['Book it?', 'Book it?'],
    ['Here it is:\n\n- **To:** Oslo\n\nBook it?\n\nYou can say "skip".', 'Book it?'],
    ['Delete **a\\_b &amp; [c](https://example.com)**, <at>Ada</at>?', 'Delete a_b & c, Ada?'],
    ['Pick a side.\n\nTake your time.', 'Pick a side.'],
  ])('of %j shows the question and the button', async (question, heading) => {
    const chat = await asking(asks(prompt.confirm(question)));
    await chat.say(chat.click());
    expect(chat.reads()).toEqual([`${heading}\nAnswer: Yes`]);
  });

  it.each([
    ['yeah, go on', 'Answer: yeah, go on'],
    ['cancel', 'Cancelled.'],
    ['start over', 'No longer open.'],
  ])('tells what typing %j did', async (text, outcome) => {
    const chat = await asking(asks(prompt.confirm('Book it?')));
    await chat.say(text);
    expect(chat.reads()[0]).toBe(`Book it?\n${outcome}`);
  });

  it('tells a command from a choice of the same name, and knows an English one in any locale', async () => {
    const choice = await asking(asks(prompt.choice('Which side?', ['Front', 'Back'])));
    await choice.say('back');
    expect(choice.reads()).toEqual(['Which side?\nAnswer: back']);
    const german = await asking(asks(prompt.confirm('Buchen?')));
    await german.say({ text: 'cancel', locale: 'de-DE' });
    expect(german.reads()).toEqual(['Buchen?\nAbgebrochen.']);
  });

  it.each([
    ['en-GB', 'Day: Monday, 9 March 2026\nAt: 15:30\nWindow seat: No'],
    ['de-DE', 'Day: Montag, 9. März 2026\nAt: 15:30\nWindow seat: Nein'],
  ])('shows inputs as people write them in %s', async (locale, lines) => {
    const chat = await asking(
      asks(
        cardOf([
          { type: 'TextBlock', text: '**Your trip**' },
          { type: 'Input.Date', id: 'day', label: 'Day' },
          { type: 'Input.Time', id: 'at', label: 'At' },
          { type: 'Input.Toggle', id: 'window', title: 'Window seat' },
        ]),
      ),
    );
    await chat.say({ ...chat.click({ day: '2026-03-09', at: '15:30', window: 'false' }), locale });
    expect(chat.reads()).toEqual([`Your trip\n${lines}`]);
  });

  it('names the button beside the inputs, if there were several', async () => {
    const buttons = ['Approve', 'Reject'].map((title) => ({ type: 'Action.Submit', title, data: { title } }));
    const chat = await asking(asks(cardOf([{ type: 'Input.Text', id: 'why', label: 'Why?' }], buttons)));
    await chat.say(chat.click({ why: 'too dear' }, 1));
    expect(chat.reads()).toEqual(['Answer: Reject\nWhy? too dear']);
  });

  it('tells buttons apart by their verb', async () => {
    const buttons = ['Approve', 'Reject'].map((title) => ({ type: 'Action.Execute', title, verb: title }));
    const chat = await asking(asks(cardOf([], buttons)));
    const action = chat.cards()[0].content.actions[1];
    await chat.send({ type: 'invoke', name: 'adaptiveCard/action', value: { action } });
    await chat.connector.until(() => chat.connector.updates('c').length > 0);
    expect(chat.reads()).toEqual(['Answer: Reject']);
  });

  it('keeps its answer when the turn begins again after a step', async () => {
    const count = remembered('count', { scope: 'user', schema: z.number(), initial: 0 });
    const chat = await asking(async (ctx) => {
      if (ctx.address.conversation === 'c') {
        await ctx.call('q', prompt.confirm('Book it?'));
        await ctx.step('book', () => undefined);
      }
      await ctx.update('count', count, (value) => value + 1);
    });
    const read = chat.store.readValue.bind(chat.store);
    vi.spyOn(chat.store, 'readValue').mockImplementationOnce(async (...key) => {
      const stale = await read(...key);
      await chat.say({ text: 'go', conversation: { id: 'other' } });
      return stale;
    });
    await chat.say(chat.click());
    expect(chat.logs.some(({ conflicts }) => conflicts > 0)).toBe(true);
    expect(chat.reads()).toEqual(['Book it?\nAnswer: Yes']);
  });
});

describe('a question that is asked again', () => {
  it('has one card, the latest', async () => {
    const chat = await asking(asks(prompt.choice('Which?', ['Tea', 'Coffee'])));
    for (const text of ['beer', 'help', 'wine']) {
      await chat.say(text);
      const latest = chat.connector.calls('c').findLast(({ kind }) => kind === 'post')!;
      expect(chat.cards().map(({ id }) => id)).toEqual([latest.id]);
    }
    await chat.say(chat.click());
    expect(chat.reads()).toEqual(['Which?\nAnswer: Tea']);
  });

  it('keeps its card if the new one is refused', async () => {
    const chat = await asking(asks(prompt.confirm('Book it?')));
    chat.connector.fault = ({ kind, activity }) =>
      kind === 'post' && activity.attachments ? { status: 400 } : undefined;
    await chat.say('repeat');
    expect(await chat.say(chat.click())).toEqual(['Booked.']);
    expect(chat.reads()).toEqual(['Book it?\nAnswer: Yes']);
  });
});

describe('a second click', () => {
  const closed = [expect.stringContaining('no longer open')];

  it('on the same button passes in silence, unless it comes much later', async () => {
    const chat = await asking(asks(prompt.confirm('Book it?')));
    const [yes, no] = [chat.click(), chat.click({}, 1)];
    await Promise.all([chat.send(yes), chat.send(yes)]);
    expect(chat.connector.texts('c')).toEqual(['Book it?', undefined, 'Booked.']);
    expect(await chat.say(no)).toEqual(closed);
    expect(await chat.say({ ...yes, from: { id: 'other' } })).toEqual(closed);
    await chat.skip(60_000);
    expect(await chat.say(yes)).toEqual(closed);
  });

  it.each(['msteams', 'webchat'])(
    'with other inputs is told that it changed nothing, on %s',
    async (channel) => {
      const chat = await asking(asks(cardOf([{ type: 'Input.Text', id: 'to' }])), channel);
      const [oslo, rome] = [chat.click({ to: 'Oslo' }), chat.click({ to: 'Rome' })];
      expect([await chat.say(oslo), await chat.say(oslo), await chat.say(rome)]).toEqual([
        ['Booked.'],
        [],
        closed,
      ]);
    },
  );
});

describe('a refused card', () => {
  const trip = z
    .object({ from: z.string(), to: z.string(), seats: z.int().max(9), cabin: z.enum(['Economy', 'First']) })
    .refine(({ from, to }) => from !== to, { path: ['to'], error: 'It must differ.' });

  it('lists every problem at once, and keeps what was typed, also when it is sent again', async () => {
    const chat = await asking(asks(form(trip, { card: true, known: { cabin: 'Economy' } })));
    const typed = { from: '*Oslo*', to: '*Oslo*', seats: '12', cabin: 'First' };
    expect(await chat.say(chat.click(typed))).toEqual([
      'To: It must differ.\n\nSeats: It must be at most 9.',
    ]);
    expect(chat.values()).toEqual({ ...typed, seats: 12 });
    await chat.say('what now');
    await chat.say('repeat');
    expect(chat.cards()).toHaveLength(1);
    expect(chat.values()).toEqual({ ...typed, seats: 12 });
    expect(await chat.say(chat.click({ ...typed, to: 'Rome', seats: '2' }))).toEqual(['Booked.']);
  });

  it('lists the problems of more than ten inputs', async () => {
    const fields = Object.fromEntries(letters(12).map((name) => [name, z.string()]));
    const chat = await asking(asks(form(z.object(fields), { card: true })));
    expect((await chat.say(chat.click()))[0]?.split('\n\n')).toHaveLength(12);
  });

  it('shows no password again, and no value that was cleared', async () => {
    const body = [
      { type: 'Input.Text', id: 'pin', style: 'Password' },
      { type: 'Input.Text', id: 'name', value: 'Ada' },
    ];
    const card = { type: 'AdaptiveCard', body, actions: [{ type: 'Action.Submit' }] };
    const chat = await asking(asks(prompt.card(card, z.object({ name: z.string() }))));
    await chat.say(chat.click({ pin: '1234', name: '' }));
    expect(chat.connector.updates('c')).toHaveLength(1);
    expect(chat.values()).toEqual({ pin: undefined, name: undefined });
  });
});

describe('choices', () => {
  const long = 'The 07:15 from Oslo by way of *Copenhagen*, with breakfast';
  const many = letters(7);
  const choosing = (choices, channel?) =>
    asking(async (ctx) => ctx.send(await ctx.call('q', prompt.choice('Which?', choices))), channel);

  it('that are long are rows of wrapping text on Teams', async () => {
    const chat = await choosing(['Walk', long]);
    expect(chat.reads()).toEqual([`Walk\n${long}`]);
    expect(await chat.say({ value: chat.cards()[0].content.body[1].selectAction.data })).toEqual([long]);
  });

  it('that are many are a dropdown with a placeholder', async () => {
    const chat = await choosing(many);
    expect(chat.cards()[0].content.body).toMatchObject([{ placeholder: 'Choose one' }]);
    expect(await chat.say(chat.click({ turnwiseText: 'G' }))).toEqual(['G']);
  });

  it('of a form have a placeholder, or wrap if they are long', async () => {
    const chat = await asking(asks(form(z.object({ a: z.enum(many), b: z.enum([long]) }), { card: true })));
    expect(chat.cards()[0].content.body).toMatchObject([
      { placeholder: 'Choose one' },
      { style: 'expanded', wrap: true },
    ]);
  });

  it("are a card's buttons on Slack", async () => {
    const chat = await choosing(['Tea', 'Coffee'], 'slack');
    expect(chat.connector.messages('c')[0]).not.toHaveProperty('suggestedActions');
    const [{ contentType, content }] = chat.cards();
    expect(contentType).toBe('application/vnd.microsoft.card.hero');
    expect(content.buttons[1]).toEqual({ type: 'imBack', title: 'Coffee', value: 'Coffee' });
    expect(await chat.say(content.buttons[1].value)).toEqual(['Coffee']);
  });

  it.each([
    ['slack', many],
    ['slack', ['A', 'B', long]],
    ['groupme', ['A', 'B']],
    ['facebook', letters(11)],
  ])('are a numbered list where %s cannot show %j', async (channel, choices) => {
    const chat = await choosing(choices, channel);
    const [{ text, suggestedActions, attachments }] = chat.connector.messages('c');
    expect(text).toMatch(/^Which\?\n\n1\. A\n2\. B/);
    expect(suggestedActions ?? attachments).toBeUndefined();
    expect(await chat.say('2')).toEqual(['B']);
  });
});

describe('an inline picture on Teams', () => {
  const url = (kb) => `data:image/png;base64,${Buffer.alloc(kb * 1024).toString('base64')}`;
  const picture = (kb) => ({ attachments: [{ contentType: 'image/png', contentUrl: url(kb) }] });

  it.each([40, 1024])('of %i KB goes out', async (kb) => {
    const chat = await asking((ctx) => ctx.send(picture(kb)));
    expect(chat.cards().map(({ contentUrl }) => contentUrl === url(kb))).toEqual([true]);
  });

  it("that is past Teams' own limit is a clear error", async () => {
    const chat = await asking((ctx) => ctx.send(picture(1025)));
    expect(chat.logs.at(-1)?.error.message).toMatch(/^A picture of 1025 KB is too large for Teams/);
  });
});
