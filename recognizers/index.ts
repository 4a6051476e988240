export { bestOf, type BestOfOptions } from './combinators/best-of.js';
export { withCache, type CacheOptions } from './combinators/cache.js';
export { withFallback, type FallbackOptions } from './combinators/fallback.js';
export type { FaqEntry } from './faq/entry.js';
export { Faq, type FaqOptions, type FaqSearch } from './faq/faq.js';
export { findEntities, findEntity, type FindEntityOptions } from './find-entity.js';
export { LocalRecognizer, type LocalRecognizerOptions } from './local/local-recognizer.js';
export type { EncoderOptions } from './local/load-encoder.js';
export { MeaningMatcher } from './local/meaning-matcher.js';
export { ModelError } from './models/model-error.js';
export type {
  EntityDefinition,
  EntityLabel,
  Model,
  ModelWarning,
  Pattern,
  PhraseList,
  Utterance,
} from './models/model.js';
export { readModel } from './models/read-model.js';
export { RecognizerError } from './recognizer.js';
export type { Entity, Recognition, RecognizeOptions, Recognizer, RecognizerErrorCode } from './recognizer.js';
export {
  ChatModel,
  type ChatAnswer,
  type ChatMessage,
  type ChatModelOptions,
  type ChatOptions,
  type ToolCall,
  type ToolDescription,
} from './remote/chat-model.js';
export { CluRecognizer, type CluRecognizerOptions } from './remote/clu-recognizer.js';
export { LlmRecognizer, type LlmRecognizerOptions } from './remote/llm-recognizer.js';
export { LuisRecognizer, type LuisRecognizerOptions } from './remote/luis-recognizer.js';
