import type { Activity } from 'botbuilder';
import type { ConnectorClient } from 'botframework-connector';
import { z } from 'zod';
import type { Member } from '../../dialogs/step-services.js';
import { withoutNulls } from '../channels/activity.js';
import { withoutThread } from '../channels/threads.js';
import { statusOf, whatFailed } from './service-error.js';

const PAGE_SIZE = 500;

export interface Roster {
  all(signal: AbortSignal): Promise<Member[]>;
  one(id: string, signal: AbortSignal): Promise<Member | undefined>;
}

const text = z.string().nullish();
const memberSchema = z
  .object({
    id: z.string(),
    name: text,
    email: text,
    userPrincipalName: text,
    aadObjectId: text,
    objectId: text,
  })
  .transform(({ aadObjectId, objectId, ...rest }): Member =>
    withoutNulls({ ...rest, entraId: aadObjectId ?? objectId }),
  );

function failed(error: unknown): never {
  throw new Error(`Asked for the conversation's members, the channel ${whatFailed(error)}.`);
}

/** Teams pages its members and can look one up. Other channels give them only all at once. */
export function connectorRoster(
  { conversations }: ConnectorClient,
  { channelId, conversation, recipient }: Activity,
): Roster {
  const isTeams = channelId === 'msteams';
  // A thread has the members of its channel.
  const id = withoutThread(conversation.id);

  async function everyone(abortSignal: AbortSignal): Promise<unknown[]> {
    if (!isTeams) return conversations.getConversationMembers(id, { abortSignal });
    const members: unknown[] = [];
    let continuationToken: string | undefined;
    do {
      // botbuilder's type demands a token even for the first page.
      const options = { pageSize: PAGE_SIZE, continuationToken: continuationToken as string, abortSignal };
      const page = await conversations.getConversationPagedMembers(id, options);
      members.push(...page.members);
      ({ continuationToken } = page);
    } while (continuationToken);
    return members;
  }

  const all: Roster['all'] = async (signal) =>
    (await everyone(signal).catch(failed))
      .map((member) => memberSchema.parse(member))
      .filter((member) => member.id !== (recipient as Activity['recipient'] | undefined)?.id);

  return {
    all,
    one: async (wanted, abortSignal) => {
      if (!isTeams)
        return (await all(abortSignal)).find(({ id, entraId }) => wanted === id || wanted === entraId);
      return conversations.getConversationMember(id, wanted, { abortSignal }).then(
        (member) => memberSchema.parse(member),
        (error: unknown) => (statusOf(error) === 404 ? undefined : failed(error)),
      );
    },
  };
}
