import { byId } from './dom.js';

/** Shows a line above the chat. @param {string} text */
export function notify(text, className = '') {
  Object.assign(byId('notice'), { textContent: text, className });
}

/** @param {unknown} error */
export const report = (error) => notify(error instanceof Error ? error.message : String(error), 'error');
