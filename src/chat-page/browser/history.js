/** @import { Activity, Change, Saved } from './types.js' */
import { parseJson } from './dom.js';
import { recognitionIn, stateIn } from './traces.js';

const KEY = 'turnwise.chat.1';
const MAX_ACTIVITIES = 2000;
const MAX_TURNS = 50;

/** @param {string} user @returns {Saved} */
const fresh = (user, conversation = `${user}.${crypto.randomUUID()}`, after = '') => ({
  user,
  conversation,
  after,
  activities: [],
  turns: [],
  recognitions: [],
});

/** @param {string} key @returns {Saved | undefined} */
function load(key) {
  try {
    const saved = /** @type {Saved | null} */ (parseJson(localStorage.getItem(key) ?? 'null'));
    if (saved?.conversation) return saved;
  } catch (error) {
    console.warn('The saved conversation cannot be read, so a new one starts.', error);
  }
  return undefined;
}

/** The histories of those whose chats the bot has opened. */
export const othersSaved = () =>
  Object.keys(localStorage)
    .filter((key) => key.startsWith(`${KEY}/`))
    .flatMap((key) => load(key) ?? []);

/** @param {Activity | undefined} activity */
function causeOf(activity) {
  if (activity?.from?.role !== 'user') return 'started by the bot';
  if (activity.text) return `“${activity.text}”`;
  return activity.value === undefined ? activity.type : 'a click on a card';
}

/** Who the user is and what was said. It is kept in the browser, and so outlives the bot's process. */
export class History {
  #key;

  /**
   * @param {() => void} onRestart Also called when another tab restarts or forgets the conversation.
   * @param {Change['other']} [other] Without it, this is the history of the browser's own user.
   */
  constructor(onRestart, other) {
    this.#key = other ? `${KEY}/${other.user}` : KEY;
    this.saved = load(this.#key) ?? fresh(other?.user ?? crypto.randomUUID(), other?.conversation);
    this.onRestart = onRestart;
    this.#save();
    addEventListener('storage', ({ key }) => {
      if (key === this.#key && load(key)?.conversation !== this.saved.conversation) onRestart();
    });
  }

  /** @param {Change} change */
  record({ kind, activity }) {
    const { activities } = this.saved;
    const index = activities.findIndex(({ id }) => id === activity.id);
    if (kind !== 'added') {
      if (index >= 0) activities.splice(index, 1, ...(kind === 'updated' ? [activity] : []));
    } else if (activity.type === 'trace') {
      if (this.isCurrent(activity)) this.#trace(activity);
    } else if (activity.type !== 'typing' && index < 0) {
      this.saved.activities = [...activities, activity].slice(-MAX_ACTIVITIES);
    }
    this.#save();
  }

  /** @param {Partial<Pick<Saved, 'after' | 'unread'>>} fields */
  note(fields) {
    Object.assign(this.saved, fields);
    this.#save();
  }

  /** A reminder goes to the conversation that set it, which may be an earlier one. @param {Activity} activity */
  isCurrent(activity) {
    return activity.conversation?.id === this.saved.conversation;
  }

  /** The conversation in the Emulator's format. */
  transcript() {
    return this.saved.activities.filter((activity) => this.isCurrent(activity));
  }

  /** The user stays the same, and so does what the bot remembers of them. */
  restart() {
    const { user, conversation, after } = this.saved;
    this.saved = fresh(user, conversation.replace(/[^.]+$/, crypto.randomUUID()), after);
    this.#save();
    this.onRestart();
  }

  /** Only the browser forgets. The person is back when the bot next writes to them. */
  forget() {
    localStorage.removeItem(this.#key);
    this.onRestart();
  }

  /** A turn sends its recognitions, and then its state. @param {Activity} trace */
  #trace(trace) {
    const { activities, turns, recognitions } = this.saved;
    const recognition = recognitionIn(trace);
    // A dialog that is forwarded a message often recognizes it again, with the same result.
    if (recognition && JSON.stringify(recognition) !== JSON.stringify(recognitions.at(-1))) {
      recognitions.push(recognition);
    }
    const state = stateIn(trace);
    if (!state) return;
    const number = (turns.at(-1)?.number ?? 0) + 1;
    const cause = causeOf(activities.find(({ id }) => id === trace.replyToId));
    this.saved.turns = [...turns, { number, cause, recognitions, state }].slice(-MAX_TURNS);
    this.saved.recognitions = [];
  }

  /** If the browser's storage is full, the ids and the latest activities matter most. */
  #save() {
    const { activities, turns } = this.saved;
    for (const kept of [{ turns }, { turns: [] }, ...[50, 0].map((count) => lastOf(activities, count))]) {
      try {
        localStorage.setItem(this.#key, JSON.stringify({ ...this.saved, ...kept }));
        return;
      } catch (error) {
        console.warn('The browser cannot keep all of the conversation.', error);
      }
    }
  }
}

/** @param {Activity[]} activities @param {number} count */
const lastOf = (activities, count) => ({
  turns: [],
  activities: activities.slice(Math.max(0, activities.length - count)),
});
