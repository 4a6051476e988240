import type { Recognition, RecognizeOptions, Recognizer } from '../recognizer.js';
import { blank, cut, defineService, requireText, toRecognition } from './service.js';
import type { RemoteOptions, Service } from './service.js';

export interface CluRecognizerOptions extends RemoteOptions {
  key: string;
  projectName: string;
  deploymentName: string;
}

const maxLength = 1000;

/** Asks a conversation or orchestration project of Azure's Conversational Language Understanding. */
export class CluRecognizer<Intent extends string = string> implements Recognizer<Intent> {
  readonly #service: Service;
  readonly #deployment: { projectName: string; deploymentName: string };

  constructor(options: CluRecognizerOptions) {
    const { key, projectName, deploymentName } = options;
    requireText('CluRecognizer', { key, projectName, deploymentName });
    this.#service = defineService('CluRecognizer', '/language/:analyze-conversations', options);
    this.#deployment = { projectName, deploymentName };
  }

  async recognize(text: string, options: RecognizeOptions = {}): Promise<Recognition<Intent>> {
    options.signal?.throwIfAborted();
    const { predict } = await import('./clu.js');
    const query = cut(text, maxLength);
    const prediction = query.trim() ? await predict(this.#service, this.#deployment, query, options) : blank;
    return toRecognition(text, prediction, this.#service.threshold);
  }
}
