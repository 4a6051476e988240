import type { ServerResponse } from 'node:http';
import { listen } from './loopback.js';

export interface StepCall {
  conversation: string;
  name: string;
  key: string;
  pid: number;
  response: ServerResponse;
}

/** The outside service that the bot's steps call. A call stays open until someone ends its response. */
export const startService = (onCall: (call: StepCall) => void) =>
  listen((body, response) => onCall({ ...JSON.parse(body), response }));

export async function startRecordingService(onCall?: (call: StepCall) => void) {
  const calls: StepCall[] = [];
  return { calls, ...(await startService((call) => (calls.push(call), onCall?.(call)))) };
}
