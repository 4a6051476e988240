/** A source of a reply. The first is `[1]` in the reply's text, and so on. */
export interface Citation {
  /** Plain text, as is `excerpt`. */
  title: string;
  url?: string;
  excerpt?: string;
}

/** What Teams and the chat page show around a reply. Other channels get only the citations, as a list under it. */
export interface Labels {
  aiGenerated?: boolean;
  citations?: readonly Citation[];
  /** Shows thumbs up and down. Text in place of `true`, such as the answer's id, comes back as the vote's `about`. */
  feedback?: boolean | string;
}

/** A press on a reply's feedback buttons. */
export interface Vote {
  reaction: 'like' | 'dislike';
  /** What the person wrote with it. */
  comment?: string;
  /** The reply's `feedback`, if that was text. */
  about?: string;
  /** The channel's id of the reply. */
  messageId?: string;
}
