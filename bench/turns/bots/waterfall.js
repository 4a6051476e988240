// Built the way Microsoft's multi-turn prompt sample is, less its user state and its log line.
import process from 'node:process';
import restify from 'restify';

/** Serves the dialog with botbuilder or with its successor, whose classes have the same names. */
export function serveWaterfall(adapter, core, library, confirmStyle = library.ListStyle.auto) {
  const { ActivityHandler, ConversationState, MemoryStorage } = core;
  const {
    ComponentDialog,
    ConfirmPrompt,
    DialogSet,
    DialogTurnStatus,
    NumberPrompt,
    TextPrompt,
    WaterfallDialog,
  } = library;

  const profile = new ComponentDialog('profile')
    .addDialog(
      new WaterfallDialog('questions', [
        (step) => step.prompt('text', 'What is your name?'),
        (step) => {
          step.values.name = step.result;
          return step.prompt('number', `How old are you, ${step.result}?`);
        },
        (step) => {
          step.values.age = step.result;
          return step.prompt('confirm', `Is ${step.result} right?`);
        },
        async (step) => {
          const { name, age } = step.values;
          await step.context.sendActivity(step.result ? `Saved ${name}, ${age}.` : 'Not saved.');
          return step.endDialog();
        },
      ]),
    )
    .addDialog(new TextPrompt('text'))
    .addDialog(new NumberPrompt('number'))
    .addDialog(Object.assign(new ConfirmPrompt('confirm'), { style: confirmStyle }));

  const state = new ConversationState(new MemoryStorage());
  const dialogs = new DialogSet(state.createProperty('DialogState')).add(profile);
  const bot = new ActivityHandler().onMessage(async (context, next) => {
    const stack = await dialogs.createContext(context);
    const { status } = await stack.continueDialog();
    if (status === DialogTurnStatus.empty) await stack.beginDialog(profile.id);
    await next();
  });

  const server = restify.createServer();
  server.use(restify.plugins.bodyParser());
  server.post('/api/messages', async (request, response) => {
    await adapter.process(request, response, async (context) => {
      await bot.run(context);
      await state.saveChanges(context);
    });
  });
  server.listen(0, '127.0.0.1', () => process.send(`${server.url}/api/messages`));
}
