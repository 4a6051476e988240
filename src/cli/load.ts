import type { LocalRecognizer, LocalRecognizerOptions } from '../../recognizers/local/local-recognizer.js';
import type { Model } from '../../recognizers/models/model.js';
import { showWarning } from '../../recognizers/local/terminal.js';

/** Reads a model and prints its warnings. */
export async function loadModel(path: string): Promise<Model> {
  const { readModel } = await import('../../recognizers/models/read-model.js');
  const model = await readModel(path);
  for (const warning of model.warnings) showWarning(warning);
  // Or training would print them again.
  return { ...model, warnings: [] };
}

export async function train(model: Model, options: LocalRecognizerOptions): Promise<LocalRecognizer> {
  const { LocalRecognizer } = await import('../../recognizers/local/local-recognizer.js');
  return LocalRecognizer.fromModel(model, options);
}
