import { ConversationState, MemoryStorage, TestAdapter } from 'botbuilder';
import { DialogSet, DialogTurnStatus } from 'botbuilder-dialogs';
import { TurnwiseDialog } from '../../src/botbuilder-dialogs/index.js';
import { dialogFrom, prompt } from '../../src/index.js';

// The stored sample was caught at this dialog's second question, so the dialog must stay as it is too.

export function bridgeBot(memory: Record<string, string>, reserve: () => number) {
  const order = new TurnwiseDialog('order', ({ dish }: { dish: string }) =>
    dialogFrom(async (ctx) => {
      const count = await ctx.call('count', prompt.number('How many?'));
      const table = await ctx.step('reserve', reserve);
      ctx.send(`${count} ${dish} at table ${table}: ${await ctx.call('ok', prompt.confirm('Right?'))}`);
    }),
  );
  const state = new ConversationState(new MemoryStorage(memory));
  const dialogs = new DialogSet(state.createProperty('dialogs')).add(order);
  const adapter = new TestAdapter(async (context) => {
    const dc = await dialogs.createContext(context);
    if ((await dc.continueDialog()).status === DialogTurnStatus.empty)
      await order.begin(dc, { dish: 'soup' });
    await state.saveChanges(context);
  });
  return async (text: string) => {
    await adapter.processActivity(text);
    return adapter.activeQueue.splice(0).flatMap((reply) => reply.text ?? []);
  };
}
