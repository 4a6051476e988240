import { z } from 'zod';
import { askerSchema, jsonSchema } from '../../../dialogs/stack/layer.js';
import { storeKey } from './keys.js';

/** What meets under one event's name and key. It lies in a conversation of its own, and has waits or events, never both. */
export const topicSchema = z.object({
  waits: z.array(askerSchema),
  kept: z.array(z.object({ payload: jsonSchema, until: z.number() })),
  /** For as long as the conversation lasts, the store knows the ids of its events. */
  until: z.number(),
});
export type Topic = z.infer<typeof topicSchema>;

export const topicKey = (event: string, key: string): string => storeKey('$event', event, key);
