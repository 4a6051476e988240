import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { escapeText } from '../../../dialogs/escape-text.js';
import { en } from '../../../dialogs/languages/en/index.js';
import { parseActivity } from '../../../src/channels/activity.js';
import { cleanText } from '../../../src/channels/clean-text.js';
import { render } from '../../../src/channels/render.js';
import { senderOf } from '../../../src/channels/sender.js';
import { splitText } from '../../../src/channels/split-text.js';
import { afterSend, nextSendAt, TenantPace, type Pace } from '../../../src/channels/teams-pace.js';
import { eventOf } from '../../../src/turns/intake/event-of.js';

const activity = (fields: object) =>
  parseActivity({
    type: 'message',
    channelId: 'msteams',
    conversation: { id: 'c' },
    from: { id: 'u' },
    recipient: { id: 'bot', name: 'Helper' },
    ...fields,
  });
const mention = (id: string, name: string, text?: string) => ({
  type: 'mention',
  mentioned: { id, name },
  text,
});

describe('incoming text', () => {
  it.each([
    ['<at>Helper</at>add milk', [mention('bot', 'Helper', '<at>Helper</at>')], 'add milk'],
    ['<at>Helper</at>, add milk', [mention('bot', 'Helper')], 'add milk'],
    [
      'add <at>Helper (test)</at> milk <at>Helper (test)</at>\n',
      [mention('bot', 'Helper (test)')],
      'add milk',
    ],
    ['<at>R&amp;D &lt;bot&gt;</at>&nbsp;hi', [mention('bot', 'R&D <bot>')], 'hi'],
    ['<at id="0">R&D <bot></at> hi', [mention('bot', 'R&amp;D &lt;bot&gt;')], 'hi'],
    ['<at>Help</at> hi', [mention('bot', 'Helper', '<at>Help</at>')], 'hi'],
    ['<at>Helper</at> hi', [], 'hi'],
    ['tea &amp; cake &amp;lt; ?a=1&copy=2', [], 'tea & cake &lt; ?a=1&copy=2'],
    ['&lt;at&gt;Helper&lt;/at&gt; is typed', [], '<at>Helper</at> is typed'],
    [
      '<at>Helper</at> ask <at>Helper</at>',
      [mention('bot', 'Helper'), mention('twin', 'Helper')],
      'ask Helper',
    ],
  ])('%j', (text, entities, clean) => {
    expect(cleanText(activity({ text, entities })).text).toBe(clean);
  });

  it("keeps other people's mentions, in the text and as values", () => {
    const entities = [mention('bot', 'Helper'), mention('desk', 'Help &amp; Care')];
    expect(
      cleanText(activity({ text: '<at>Helper</at> ask <at>Help &amp; Care</at> now', entities })),
    ).toEqual({
      text: 'ask Help & Care now',
      mentions: [{ id: 'desk', name: 'Help & Care' }],
    });
  });

  it('is left as typed on other channels', () => {
    expect(cleanText(activity({ channelId: 'emulator', text: '<at>x</at> &amp;' })).text).toBe(
      '<at>x</at> &amp;',
    );
  });

  it('has no HTML twin among its attachments, but may have an HTML file', () => {
    const file = { contentType: 'text/html', contentUrl: 'http://localhost/page.html' };
    const rich = activity({
      text: 'hi',
      attachments: [{ contentType: 'text/html', content: '<p>hi</p>' }, file],
    });
    expect(eventOf(rich, rich, {}, 0)).toMatchObject({ attachments: [file] });
  });

  it.each([
    [
      { localTimezone: 'Europe/Oslo', locale: 'nb_no' },
      { timeZone: 'Europe/Oslo', locale: 'nb-NO' },
    ],
    [
      { entities: [{ type: 'clientInfo', timezone: 'Asia/Tokyo', locale: 'ja' }] },
      { timeZone: 'Asia/Tokyo', locale: 'ja' },
    ],
    [
      { localTimezone: 'Nowhere', localTimestamp: '2026-01-01T10:00:00-08:00', locale: '!' },
      { timeZone: '-08:00', locale: undefined },
    ],
  ])('takes zone and locale from %j', (fields, expected) => {
    expect(senderOf(activity(fields))).toMatchObject(expected);
  });
});

describe('outgoing text', () => {
  it.each([
    ['*bold* _it_ `code` ~x~', '\\*bold\\* \\_it\\_ \\`code\\` \\~x\\~'],
    ['[a](http://x) <at>All</at> &amp;', '\\[a\\](http://x) &lt;at&gt;All&lt;/at&gt; &amp;amp;'],
    ['# one\n- two\n3. three\n> four', '\\# one\n\\- two\n3\\. three\n&gt; four'],
    ['see https://example.com/a_b?x=1&y=2, a_b', 'see https://example.com/a_b?x=1&y=2, a\\_b'],
    ['ada_l@example.com or example.com/a_b', 'ada_l@example.com or example.com/a_b'],
    ['!http://example.com/_a_/b', '\\![http://example.com/\\_a\\_/b](http://example.com/_a_/b)'],
    ['buy 2.5 kg of oat-milk (fresh)!', 'buy 2.5 kg of oat-milk (fresh)!'],
  ])('%j stays text', (text, escaped) => {
    expect(escapeText(text)).toBe(escaped);
  });

  it('is split with nothing lost, and no character or escape cut', () => {
    const pieces = fc.array(fc.constantFrom('a', 'word ', '\n', '😀', '\\*', '&amp;'), {
      maxLength: 200,
      size: 'max',
    });
    fc.assert(
      fc.property(pieces, fc.integer({ min: 12, max: 40 }), (pieces, limit) => {
        const parts = splitText(pieces.join(''), limit);
        expect(parts.join('')).toBe(pieces.join(''));
        for (const part of parts) {
          expect(part.length).toBeLessThanOrEqual(limit);
          expect(part).not.toMatch(/([\ud800-\udbff]|\\|&a?m?p?)$/);
        }
      }),
      { seed: 1 },
    );
  });

  it("fits Teams' payload however long it is", () => {
    const sizes = render('"'.repeat(70_000), 'msteams', en).map(
      ({ activity }) => JSON.stringify(activity).length * 2,
    );
    expect(sizes).toHaveLength(4);
    expect(Math.max(...sizes)).toBeLessThan(96_000);
  });

  it('offers choices in the way that each channel shows', () => {
    const question = { text: 'Which?', choices: ['A', '*B*'] };
    expect(render(question, 'emulator', en)).toMatchObject([
      { activity: { suggestedActions: { actions: [{ type: 'imBack', value: 'A' }, { value: '*B*' }] } } },
    ]);
    expect(render(question, 'sms', en)).toMatchObject([{ activity: { text: 'Which?\n\n1. A\n2. \\*B\\*' } }]);
    expect(render(question, 'msteams', en, 'q')).toMatchObject([
      { activity: { text: 'Which?' } },
      { card: true },
    ]);
  });
});

it("keeps to all of Teams' rate limits over two busy hours", () => {
  let pace: Pace = { recent: [], minutes: [] };
  const times: number[] = [];
  for (let now = 1e9; now < 1e9 + 7200_000; now = Math.max(now, nextSendAt(pace))) {
    times.push(now);
    pace = afterSend(pace, now);
  }
  for (const [sends, ms] of [
    [7, 1000],
    [8, 2000],
    [60, 30_000],
    [1800, 3600_000],
  ] as const) {
    expect(Math.min(...times.slice(sends).map((time, index) => time - times[index]!))).toBeGreaterThanOrEqual(
      ms,
    );
  }
  expect(times.length).toBeGreaterThanOrEqual(3600);

  const tenants = new TenantPace();
  expect(Array.from({ length: 51 }, () => tenants.reserve('a', 0, true).inMs).at(-1)).toBeGreaterThanOrEqual(
    1000,
  );
  expect(tenants.reserve('b', 0, true).inMs).toBe(0);
});

it("keeps a tenant's next slots for the people who wait, however many other sends are due", () => {
  const tenants = new TenantPace();
  const due = Array.from({ length: 3000 }, () => tenants.reserve('a', 0, false));
  expect(due.filter(({ taken }) => taken).length).toBeLessThan(15);
  expect(new Set(due.filter(({ taken }) => !taken).map(({ inMs }) => inMs)).size).toBeGreaterThan(2980);
  expect(tenants.reserve('a', 0, true)).toEqual({ taken: true, inMs: expect.closeTo(250, -2) });
});
