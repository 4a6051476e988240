import { once } from 'node:events';
import { Option, type Command } from 'commander';
import { loadModel, train } from '../load.js';
import { encoderOption, modelHelp, thresholdOption, type TrainingOptions, wholeNumber } from '../options.js';
import { complain, print } from '../output.js';

interface Options extends TrainingOptions {
  host: string;
  port: number;
  key?: string;
}

export function addServeModel(program: Command): void {
  program
    .command('serve-model')
    .description("answer LUIS's v2 and v3 prediction routes from a model file")
    .argument('<model>', modelHelp)
    .option('--host <address>', 'anything but loopback needs a key', '127.0.0.1')
    .option('--port <number>', '0 picks a free one', wholeNumber(0, 65535), 5000)
    .addOption(
      new Option('--key <key>', 'the subscription key that callers must send').env('TURNWISE_MODEL_KEY'),
    )
    .addOption(thresholdOption())
    .addOption(encoderOption())
    .action(serve);
}

async function serve(
  path: string,
  { threshold, encoder, ...options }: Options,
  command: Command,
): Promise<void> {
  const { checkExposure, serveModel } = await import('./serve-model.js');
  const key = options.key?.trim();
  // Before training, which may take a while.
  checkExposure({ host: options.host, key });
  const model = await loadModel(path);
  const app = { recognizer: await train(model, { threshold, encoder }), definitions: model.entities };
  const server = await serveModel(app, { ...options, key, onError: complain });
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  print(command, { url: server.url }, [
    `Serving ${path} at ${server.url}`,
    `Make that the bot's LUIS endpoint. Any app id works${key ? ', with the key that you set' : ', and any key'}.`,
  ]);
  await stopped;
  await server.close();
}
