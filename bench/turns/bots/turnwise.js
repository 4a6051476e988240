import process from 'node:process';
import { Bot, Dialog, prompt, start } from 'turnwise';

class Profile extends Dialog {
  async run(ctx) {
    const name = await ctx.call('name', prompt.text('What is your name?'));
    const age = await ctx.call('age', prompt.number(`How old are you, ${name}?`));
    const sure = await ctx.call('sure', prompt.confirm(`Is ${age} right?`));
    ctx.send(sure ? `Saved ${name}, ${age}.` : 'Not saved.');
  }
}

const server = await start((parts) => new Bot({ ...parts, root: () => new Profile() }), {
  port: 0,
  credentials: null,
});
process.send(server.url);
