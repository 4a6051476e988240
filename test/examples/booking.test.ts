import { describe, expect, it } from 'vitest';
import createBot from '../../examples/booking/bot.js';
import { openExample } from './open-example.js';

describe('the booking example', () => {
  it('asks only for what the sentence lacks, and takes a change', async () => {
    const say = await openExample(createBot);
    expect(await say('I need two seats from Bergen to Milan tomorrow')).toContain('flight back?');
    expect(await say('no')).toContain('Which cabin?');
    expect(await say('coach')).toContain('special requests?');
    expect(await say('none')).toContain('**Seats:** 2');
    expect(await say('make it Friday')).toContain('Friday, March 13, 2026');
    expect(await say('yes')).toMatch(/^Booked: Bergen to Milan on 2026-03-13. Your reference is \w{6}\.$/);
  });

  it('refuses a return before the departure', async () => {
    const say = await openExample(createBot);
    expect(await say('fly from Oslo to Rome on May 9 in business')).toContain('flight back?');
    for (const answer of ['yes', 'May 2', '1']) await say(answer);
    expect(await say('skip')).toContain('Return date: It must not be before the departure.');
    expect(await say('change the return date to May 12')).toContain('Shall I book it?');
  });

  it('goes back to earlier questions, also from the summary, and cancels', async () => {
    const say = await openExample(createBot);
    await say('book a flight');
    await say('Oslo');
    expect(await say('back')).toBe('Where are you flying from?');
    for (const answer of ['Bergen', 'Rome', 'Monday', 'no', '1', 'skip', 'skip']) await say(answer);
    expect(await say('back')).toContain('special requests?');
    expect(await say('a window')).toMatch(/Origin:\*\* Bergen.*Requests:\*\* a window/s);
    expect(await say('change the passengers')).toBe('How many seats?');
    expect(await say('back')).toContain('Shall I book it?');
    expect(await say('cancel')).toBe('Okay, cancelled.');
  });

  it('books from one card', async () => {
    const say = await openExample(createBot);
    const [{ content }] = JSON.parse(await say('show me the form'));
    const inputs = { from: 'Oslo', to: '*Rome*', departure: '2026-03-06', roundTrip: 'false', seats: '1' };
    const submit = (changed) => say({ value: { ...content.actions[0].data, ...inputs, ...changed } });
    expect(await submit({})).toBe('Departure date: It has passed.');
    expect(await submit({ departure: '2026-03-07' })).toContain('Booked: Oslo to \\*Rome\\* on 2026-03-07.');
  });
});
