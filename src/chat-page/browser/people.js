/** @import { Change } from './types.js' */
import { byId, element } from './dom.js';
import { History, othersSaved } from './history.js';
import { inspect } from './inspector.js';
import { notify } from './notice.js';
import { Person } from './person.js';

// For each tab, so that two tabs can show two people.
const CURRENT = 'turnwise.person';

/** The browser's own user, those whose chats the bot has opened, and the switcher between them. */
export class People {
  #others = /** @type {Map<string, Person>} */ (new Map());
  #onRestart;

  /** @param {() => void} onRestart */
  constructor(onRestart) {
    this.#onRestart = onRestart;
    this.own = new Person(new History(onRestart), 'You');
    for (const saved of othersSaved()) this.#other(saved);
    this.current = this.#others.get(sessionStorage.getItem(CURRENT) ?? '') ?? this.own;
    this.#switchTo(this.current);
  }

  /** @param {Change} change @param {string} position */
  take(change, position) {
    const person = change.other ? this.#other(change.other) : this.own;
    const { history } = person;
    const { turns } = history.saved;
    const { type, from } = change.activity;
    // The browser's own user keeps the place in the stream, for all.
    if (person === this.own) history.saved.after = position;
    else this.own.history.note({ after: position });
    person.take(change);
    if (person === this.current) {
      if (history.saved.turns !== turns) inspect(history.saved.turns);
    } else if (type === 'message' && from?.role === 'bot' && !history.saved.unread) {
      history.note({ unread: true });
      this.#draw();
    }
  }

  /** @param {NonNullable<Change['other']>} other @returns {Person} */
  #other(other) {
    const person =
      this.#others.get(other.user) ?? new Person(new History(this.#onRestart, other), other.user);
    this.#others.set(other.user, person);
    return person;
  }

  /** @param {Person} person */
  #switchTo(person) {
    this.current.pane.hidden = true;
    this.current = person;
    sessionStorage.setItem(CURRENT, person === this.own ? '' : person.name);
    person.history.note({ unread: undefined });
    notify('');
    this.#draw();
    person.enter();
    inspect(person.history.saved.turns);
  }

  #draw() {
    const others = [...this.#others.values()].sort((a, b) => a.name.localeCompare(b.name));
    const buttons = [this.own, ...others].map((person) =>
      element(
        'button',
        {
          type: 'button',
          ariaPressed: String(person === this.current),
          onclick: () => this.#switchTo(person),
        },
        element('span', {}, person.name),
        person.history.saved.unread && element('i', { role: 'img', ariaLabel: 'unread' }),
      ),
    );
    const forget = element(
      'button',
      { type: 'button', onclick: () => this.current.history.forget() },
      'Remove from page',
    );
    byId('people').hidden = this.#others.size === 0;
    byId('people').replaceChildren('Chat as', ...buttons, this.current === this.own ? '' : forget);
  }
}
