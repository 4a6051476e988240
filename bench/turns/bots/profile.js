import { Dialog, prompt } from 'turnwise';

export class Profile extends Dialog {
  async run(ctx) {
    const name = await ctx.call('name', prompt.text('What is your name?'));
    const age = await ctx.call('age', prompt.number(`How old are you, ${name}?`));
    const sure = await ctx.call('sure', prompt.confirm(`Is ${age} right?`));
    ctx.send(sure ? `Saved ${name}, ${age}.` : 'Not saved.');
  }
}
