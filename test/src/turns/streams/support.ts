import { rig, rootOf } from '../../../support/rig.js';
import { TeamsChat } from '../../../support/teams-streams.js';

export const INCOMPLETE = '\n\n_This answer is incomplete._';

/** A bot that keeps to Teams' pace, in a chat that holds it to the rules. */
export async function inTeams(run, options = {}, channel = 'msteams') {
  const teams = await TeamsChat.start();
  const chat = await rig({ root: rootOf(run), ...options }, channel, teams.connector);
  chat.bot.runtime.paced = true;
  const { now } = chat.bot.runtime;
  chat.bot.runtime.now = () => now() + teams.skippedMs;
  return { ...chat, teams };
}
