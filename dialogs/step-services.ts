import type { Attachment, Person, ReplyActivity } from './message.js';

export interface Member extends Person {
  email?: string;
  userPrincipalName?: string;
}

export interface DownloadedFile {
  name?: string;
  contentType: string;
  bytes: Buffer;
}

/** What a step can ask of the channel, for the person and the conversation of its turn. */
export interface StepServices {
  /** The person's access token for an OAuth connection. Throws `NotSignedInError` if there is none. */
  token: (connection: string) => Promise<string>;
  signOut: (connection: string) => Promise<void>;
  /** Everyone in the conversation, the bot aside. */
  members: () => Promise<Member[]>;
  /** One of them by their id or Entra id; by default the person whose turn it is. */
  member: (id?: string) => Promise<Member | undefined>;
  /** Fetches a file or picture that was sent to the bot, of up to 10 MiB by default. Throws `FileError`. */
  download: (attachment: Attachment, options?: { maxBytes?: number }) => Promise<DownloadedFile>;
  /** @internal */
  edge: Edge;
}

/** @internal What only the built-in dialogs need. */
export interface Edge {
  /** Lends botbuilder's context, which dialogs know nothing of. */
  lend: unknown;
  /** Hands in the code first, if there is one. */
  isSignedIn(connection: string, code?: string): Promise<boolean>;
  signInCard(connection: string, words: { text: string; label: string }): Promise<ReplyActivity>;
  upload(url: string, bytes: Uint8Array): Promise<void>;
}
