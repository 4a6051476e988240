// Streams the words that it was started with. Unless they end in a full stop, it then hangs, to be killed.
import { setTimeout as delay } from 'node:timers/promises';
import { Bot, dialogFrom, start } from '../../../../src/index.js';

const [text = ''] = process.argv.slice(2);

async function* words() {
  for (const word of text.split(/(?= )/)) yield await delay(600, word);
  if (!text.endsWith('.')) await delay(600_000);
}

const root = () =>
  dialogFrom(async (ctx) => {
    ctx.send('Before');
    ctx.send(`It was: ${await ctx.stream('answer', words)}`);
  });
const { url } = await start((parts) => new Bot({ ...parts, root }), { port: 0, credentials: null });
process.send!(url);
