import { Dialog, dialogFrom, prompt, type DialogContext, type Message, type Recognizer } from 'turnwise';
import { plansIn, type Plan } from './plans.js';
import { change } from './recent.js';
import { dueOf, read, whensIn } from './sentences.js';
import { askingTitle, quoted, scheduled, titleSchema, whenDue, type Due, type Todo } from './todos.js';

const CANNOT_REPEAT = 'I cannot repeat a to-do.';

const listen = dialogFrom((ctx) => ctx.receive('message'));
const lastMessage = (ctx: DialogContext): Promise<Message> => ctx.forward('answer', listen);

/** Asks for a day, which may be one of a `period` such as "next week". Keeps a time of day if the answer has one. */
export async function askDue(ctx: DialogContext, question: string, period = ''): Promise<Due> {
  const due = await ctx.call('due', prompt.optional(prompt.date(question)));
  const answer = await lastMessage(ctx);
  const said = whensIn(read(answer)).find(({ date }) => date === due);
  const [within] = whensIn(read(answer, `${said?.text ?? ''} ${period}`));
  return due ? { due, ...(said && dueOf(within?.date ? within : said, answer.timestamp)) } : {};
}

/** Asks for whatever the sentence left out, and saves its to-dos as one change. */
export class AddTodos extends Dialog {
  constructor(
    private readonly plans: Plan[],
    private readonly recognizer: Recognizer,
  ) {
    super();
  }

  async run(ctx: DialogContext): Promise<void> {
    const planned: (Plan & { title: string })[] = [];
    for (const plan of this.plans) {
      const whole = await this.complete(ctx, plan);
      const once = `${CANNOT_REPEAT} Shall I add ${quoted(whole)} once, ${whenDue(whole)}?`;
      if (!whole.repeats || (await ctx.call('once', prompt.confirm(once)))) planned.push(whole);
    }

    const added: Todo[] = [];
    for (const plan of planned) {
      const id = await ctx.step('id', ({ key }) => key, { readOnly: true });
      const group = ctx.inGroup ? ctx.address.conversation : undefined;
      added.push(await scheduled(ctx, { id, title: plan.title, done: false, group }, plan));
    }
    const what = added.map((todo) => `Added ${quoted(todo)}, ${whenDue(todo)}.`).join('\n\n');
    if (added.length > 0) await change(ctx, [], added, what);
    else ctx.send('Okay, I added nothing.');
  }

  private async complete(ctx: DialogContext, given: Plan): Promise<Plan & { title: string }> {
    let plan = given;
    let title = titleSchema.safeParse(plan.title).data;
    if (title === undefined) {
      title = await ctx.call('title', prompt.text('What should I add?', askingTitle));
      // The answer is the title as it was typed, unless it says when too: "buy milk tomorrow".
      const order = { ...(await lastMessage(ctx)), text: `add ${title}` };
      const [said] = await plansIn(ctx, order, this.recognizer);
      if (!plan.due && said?.due && said.title) [plan, title] = [said, said.title];
    }
    if (plan.due ?? plan.undated) return { ...plan, title };
    const question = plan.repeats ? `${CANNOT_REPEAT} When is it due next?` : 'When is it due?';
    return { ...(await askDue(ctx, question, plan.period)), title };
  }
}
