import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { Channel } from '../turns/channel.js';
import { waitingAsks } from './asks.js';
import { Crowd, type Open } from './crowd.js';
import { waitingQuestions } from './questions.js';

const text = { type: 'string' } as const;
const count = z.coerce.number().int().positive();
const options = z
  .object({
    few: count.min(1000).default(10_000),
    many: count.min(1000).default(100_000),
    asks: count.min(1000).optional(),
    rounds: count.default(11),
  })
  .parse(parseArgs({ options: { few: text, many: text, asks: text, rounds: text } }).values);

const channel = await Channel.start();
const folder = await mkdtemp(join(tmpdir(), 'turnwise-scale-'));
const crowds: Crowd[] = [];
const open: Open = async (...which) => {
  const crowd = await Crowd.open(channel, folder, ...which);
  crowds.push(crowd);
  return crowd;
};

try {
  if (options.asks === undefined) await waitingQuestions(open, options);
  else await waitingAsks(open, channel, options.asks, options.rounds);
} finally {
  await Promise.all(crowds.map(({ bot }) => bot.stop()));
  await rm(folder, { recursive: true });
}
