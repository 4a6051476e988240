export * from '../dialogs/index.js';
export * from '../recognizers/index.js';
export { Bot, type BotOptions } from './bot.js';
export { fromBotbuilder, type BotbuilderRecognizer, type FromBotbuilderOptions } from './from-botbuilder.js';
export { createHandler } from './host/handler.js';
export type {
  Cloud,
  Credentials,
  HandlerOptions,
  RouteContext,
  ServeOptions,
  TokenCredential,
} from './host/options.js';
export type { InvokeHandler } from './invokes.js';
export { serve, type Server } from './server/serve.js';
export { start } from './server/start.js';
export { RefusedError } from './refused-error.js';
export { withTurnContext } from './services/with-turn-context.js';
export { openStore } from './stores/open-store.js';
export type {
  Change,
  CommitResult,
  Conversation,
  InboxEntry,
  Lease,
  Store,
  StoredValue,
} from './stores/store.js';
export type { AddressPage } from './turns/stored/addresses.js';
export type { Limits } from './turns/runtime.js';
