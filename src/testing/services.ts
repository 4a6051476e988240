import type { Activity } from 'botbuilder';
import type { Attachment } from '../../dialogs/message.js';
import { FILE_CONSENT, FILE_DOWNLOAD } from '../../dialogs/send-file.js';
import type { Member } from '../../dialogs/step-services.js';
import type { Backend, TokenClient } from '../services/backend.js';
import { OAUTH_CARD } from '../services/user-tokens.js';
import type { Seat, TestActivity } from './activities.js';

export interface TestFile {
  name: string;
  content: Uint8Array | string;
  contentType?: string;
}

/** As the channel describes a file, with the bytes in its URL. */
export function attachmentOf(file: TestFile, { channel }: Seat): Attachment {
  const { name, content, contentType = 'application/octet-stream' } = file;
  const url = `data:${contentType};base64,${Buffer.from(content).toString('base64')}`;
  if (channel !== 'msteams') return { contentType, name, contentUrl: url };
  if (contentType.startsWith('image/')) return { contentType: 'image/*', contentUrl: url };
  return {
    contentType: FILE_DOWNLOAD,
    name,
    content: { downloadUrl: url, fileType: name.split('.').at(-1) },
  };
}

const UPLOADS = 'test-upload:';
const CODE = '123456';

export const tokenOf = (user: string, connection: string): string => `test-token-${connection}-${user}`;

/** The invokes that Teams sends for the buttons of a sign-in card or of a file's consent card, by their titles. */
export function invokesOn({ contentType, name, content }: Attachment): [string, Partial<TestActivity>][] {
  const card = Object(content) as {
    buttons?: { title: string }[];
    acceptContext?: unknown;
    declineContext?: unknown;
  };
  const invoke = (name: string, value: object): Partial<TestActivity> => ({ type: 'invoke', name, value });
  if (contentType === OAUTH_CARD)
    return (card.buttons ?? []).map(({ title }) => [title, invoke('signin/verifyState', { state: CODE })]);
  if (contentType !== FILE_CONSENT) return [];
  const url = UPLOADS + (name ?? '');
  const uploadInfo = { name, uploadUrl: url, contentUrl: url };
  return [
    ['Allow', invoke('fileConsent/invoke', { action: 'accept', context: card.acceptContext, uploadInfo })],
    ['Decline', invoke('fileConsent/invoke', { action: 'decline', context: card.declineContext })],
  ];
}

/** Stands in for the token service, a conversation's roster and OneDrive. */
export class Services {
  readonly files: { name: string; bytes: Buffer }[] = [];
  /** Details of those who speak, and members who do not. */
  members: readonly Member[] = [];
  private readonly tokens = new Map<string, string>();
  /** Those who have been heard from, by conversation. */
  private readonly heard = new Map<string, Map<string, Member>>();

  signIn(user: string, connection: string, token: string): void {
    this.tokens.set(JSON.stringify([user, connection]), token);
  }

  /** Notes the sender as a member, and gives the activity with their Entra id. */
  hear(activity: TestActivity): TestActivity {
    const { conversation, from } = activity;
    if (!conversation || !from) return activity;
    const people = this.heard.get(conversation.id) ?? new Map<string, Member>();
    const { entraId = from.aadObjectId, name = from.name } =
      this.members.find(({ id }) => id === from.id) ?? {};
    this.heard.set(conversation.id, people.set(from.id, { id: from.id, name, ...(entraId && { entraId }) }));
    return { ...activity, from: { ...from, aadObjectId: entraId } };
  }

  backendFor({ conversation }: Activity): Backend {
    const people = new Map(this.heard.get(conversation.id));
    for (const member of this.members) people.set(member.id, { ...people.get(member.id), ...member });
    const all = structuredClone([...people.values()]);
    return {
      tokens: this.tokenClient(),
      roster: {
        all: () => Promise.resolve(all),
        one: (wanted) => Promise.resolve(all.find(({ id, entraId }) => wanted === id || wanted === entraId)),
      },
      upload: (url, bytes) => {
        this.files.push({ name: url.replace(UPLOADS, ''), bytes: Buffer.from(bytes) });
        return Promise.resolve();
      },
    };
  }

  private tokenClient(): TokenClient {
    const get: TokenClient['getUserToken'] = (user, connectionName, _, code) => {
      if (code === CODE) this.signIn(user, connectionName, tokenOf(user, connectionName));
      const token = this.tokens.get(JSON.stringify([user, connectionName])) ?? '';
      return Promise.resolve({ connectionName, token, expiration: '' });
    };
    return {
      getUserToken: get,
      exchangeToken: (user, connection, channel) => get(user, connection, channel, ''),
      getSignInResource: () => Promise.resolve({ signInLink: 'https://sign-in.invalid/' }),
      signOutUser: (user, connection) =>
        Promise.resolve(void this.tokens.delete(JSON.stringify([user, connection]))),
    };
  }
}
