import { z } from 'zod';

export const retrySchema = z.object({
  at: z.number(),
  since: z.number(),
  attempts: z.number(),
  doubtful: z.number(),
});
export type Retry = z.infer<typeof retrySchema>;
