export type { TestActivity } from './activities.js';
export type { ExpectedReply } from './expectations.js';
export type { TestReply } from './replies.js';
export { storeContract } from './store-contract.js';
export type { Stubs } from './stubs.js';
export type { BotSource } from './subject.js';
export { testChat, type TestChat, type TestChatOptions } from './test-chat.js';
export { testScript, type TestScriptOptions } from './test-script.js';
export type { TestUser } from './test-user.js';
