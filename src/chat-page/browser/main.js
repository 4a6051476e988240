/** @import { Activity, Receipt } from './types.js' */
import { listen, send } from './channel.js';
import { Chat } from './chat.js';
import { ADAPTIVE_CARD } from './clicks.js';
import { byId, element } from './dom.js';
import { History } from './history.js';
import { inspect } from './inspector.js';

const leaving = new AbortController();
const history = new History(() => {
  leaving.abort();
  location.reload();
});
const { user, conversation } = history.saved;

/** @param {string} text */
function notify(text, className = '') {
  Object.assign(byId('notice'), { textContent: text, className });
}

/** @param {unknown} error */
const report = (error) => notify(error instanceof Error ? error.message : String(error), 'error');

/** @param {Activity} activity */
function show(activity) {
  if (history.isCurrent(activity)) chat.show(activity);
  else if (activity.type === 'message' && activity.from?.role === 'bot') {
    const text = `From an earlier conversation:\n\n${activity.text ?? ''}`;
    chat.show({ ...activity, text, suggestedActions: undefined });
  }
}

/** As in Teams, the answer to an `Action.Execute` is a note or a new card. */
function showAnswer(/** @type {Activity} */ { replyToId }, /** @type {Receipt} */ { status, body }) {
  const card = history.saved.activities.find(({ id }) => id === replyToId);
  const outcome = body?.statusCode ?? status;
  if (outcome >= 400) report(`The bot answered the click with ${outcome}.`);
  else if (typeof body?.value === 'string') notify(body.value);
  else if (card && body?.type === ADAPTIVE_CARD) {
    const activity = { ...card, attachments: [{ contentType: ADAPTIVE_CARD, content: body.value }] };
    history.record({ kind: 'updated', activity }, history.saved.after);
    show(activity);
  }
}

const chat = new Chat(byId('chat'), user, async (activity) => {
  notify('');
  try {
    const receipt = await send(conversation, activity);
    if (activity.type === 'invoke') showAnswer(activity, receipt);
    return receipt.id;
  } catch (error) {
    report(error);
    throw error;
  }
});
history.saved.activities.forEach(show);
inspect(history.saved.turns);

listen(history.saved, leaving.signal, {
  status(connected) {
    const textContent = connected ? 'Connected' : 'Waiting for the bot';
    Object.assign(byId('status'), { textContent, className: connected ? 'connected' : 'away' });
    if (!connected) return;
    notify('');
    if (history.transcript().length === 0) send(conversation, { type: 'conversationUpdate' }).catch(report);
  },
  change(change, position) {
    const { turns } = history.saved;
    history.record(change, position);
    if (history.saved.turns !== turns) inspect(history.saved.turns);
    // A refused message stays in the chat, where Web Chat offers to send it again.
    if (change.kind === 'deleted') chat.remove(change.activity);
    else if (change.kind !== 'refused') show(change.activity);
  },
});

byId('restart').onclick = () => history.restart();
byId('save').onclick = () => {
  const json = `${JSON.stringify(history.transcript(), null, 2)}\n`;
  const href = URL.createObjectURL(new Blob([json], { type: 'application/octet-stream' }));
  element('a', { href, download: 'conversation.transcript' }).click();
  URL.revokeObjectURL(href);
};
byId('chat').querySelector('input')?.focus();
