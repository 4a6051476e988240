import {
  Dialog,
  parseDate,
  remembered,
  type ChatMessage,
  type ChatModel,
  type DialogContext,
} from 'turnwise';
import { z } from 'zod';
import { tools } from './rooms.js';
import { useTool } from './tool.js';

const MAX_ROUNDS = 6;
const labels = { aiGenerated: true, feedback: true };
const history = remembered('history', {
  scope: 'conversation',
  schema: z.array(z.object({ question: z.string(), answer: z.string() })),
  initial: [],
});

export class Assistant extends Dialog {
  constructor(private readonly model: ChatModel) {
    super();
  }

  async run(ctx: DialogContext): Promise<void> {
    const { text, timestamp, timeZone } = await ctx.receive('message');
    const today = parseDate('today', { now: timestamp, timeZone }) ?? '';
    const messages: ChatMessage[] = [
      { role: 'system', content: `You book meeting rooms. Today is ${today}.` },
    ];
    for (const { question, answer } of await ctx.read('history', history))
      messages.push({ role: 'user', content: question }, { role: 'assistant', content: answer });
    messages.push({ role: 'user', content: text });

    for (let round = 0; round < MAX_ROUNDS; round++) {
      const answer = await ctx.stream(
        'answer',
        ({ signal }) => this.model.stream(messages, { tools, signal }),
        labels,
      );
      if (answer.toolCalls.length === 0) {
        const exchange = { question: text.slice(0, 1000), answer: answer.content.slice(0, 2000) };
        await ctx.update('remember', history, (earlier) => [...earlier, exchange].slice(-10));
        return;
      }
      messages.push(answer);
      for (const call of answer.toolCalls) {
        const content = await ctx.call('tool', useTool(tools, call));
        messages.push({ role: 'tool', callId: call.id, content });
      }
    }
    ctx.send('I could not finish that. Please try it in smaller steps.');
  }
}
