// Built the way Microsoft's multi-turn prompt sample is, less its user state and its log line.
import process from 'node:process';
import {
  ActivityHandler,
  CloudAdapter,
  ConfigurationBotFrameworkAuthentication,
  ConversationState,
  MemoryStorage,
} from 'botbuilder';
import {
  ComponentDialog,
  ConfirmPrompt,
  DialogSet,
  DialogTurnStatus,
  NumberPrompt,
  TextPrompt,
  WaterfallDialog,
} from 'botbuilder-dialogs';
import restify from 'restify';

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
  .addDialog(new ConfirmPrompt('confirm'));

const state = new ConversationState(new MemoryStorage());
const dialogs = new DialogSet(state.createProperty('DialogState')).add(profile);
const bot = new ActivityHandler().onMessage(async (context, next) => {
  const stack = await dialogs.createContext(context);
  const { status } = await stack.continueDialog();
  if (status === DialogTurnStatus.empty) await stack.beginDialog(profile.id);
  await next();
});
const adapter = new CloudAdapter(new ConfigurationBotFrameworkAuthentication({}));

const server = restify.createServer();
server.use(restify.plugins.bodyParser());
server.post('/api/messages', async (request, response) => {
  await adapter.process(request, response, async (context) => {
    await bot.run(context);
    await state.saveChanges(context);
  });
});
server.listen(0, '127.0.0.1', () => process.send(`${server.url}/api/messages`));
