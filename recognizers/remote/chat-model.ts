import type { ZodType } from 'zod';
import { defineService, requireText, type RemoteOptions, type Service } from './service.js';

export interface ChatModelOptions extends Omit<RemoteOptions, 'threshold'> {
  /** The language model's name at the endpoint. */
  model: string;
  /** Local servers need none. */
  key?: string;
  /** Until the answer begins, retries included; 60 seconds by default. After that, only the signal ends it. */
  timeoutMs?: number;
  /** More fields for the request's body, such as `temperature`. */
  parameters?: Record<string, unknown>;
}

/** What a model is told about a tool that it may call. */
export interface ToolDescription {
  description: string;
  schema: ZodType;
}

export interface ToolCall {
  id: string;
  name: string;
  /** JSON as the model wrote it, so check both its syntax and its shape. */
  arguments: string;
}

export interface ChatAnswer {
  role: 'assistant';
  content: string;
  toolCalls: ToolCall[];
}

export type ChatMessage =
  | { role: 'system' | 'user'; content: string }
  | { role: 'assistant'; content: string; toolCalls?: readonly ToolCall[] }
  | { role: 'tool'; callId: string; content: string };

export interface ChatOptions {
  /** By name. */
  tools?: Record<string, ToolDescription>;
  signal?: AbortSignal;
}

const DEFAULT_TIMEOUT_MS = 60_000;

/** A language model behind any OpenAI-compatible chat completions endpoint, as a source for `ctx.stream`. */
export class ChatModel {
  readonly #service: Service;
  readonly #fields: Record<string, unknown>;

  constructor({ model, parameters, timeoutMs = DEFAULT_TIMEOUT_MS, ...options }: ChatModelOptions) {
    requireText('ChatModel', { model });
    this.#service = defineService('ChatModel', '/chat/completions', { ...options, timeoutMs });
    this.#fields = { ...parameters, model };
  }

  /** Yields the text as it comes, and returns the whole answer. It fails as a remote recognizer does. */
  async *stream(
    messages: readonly ChatMessage[],
    options: ChatOptions = {},
  ): AsyncGenerator<string, ChatAnswer> {
    const { complete } = await import('./chat.js');
    return yield* complete(this.#service, this.#fields, messages, options);
  }
}
