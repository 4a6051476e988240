import { escapeText } from '../escape-text.js';

/** About what a button or a dropdown shows on a phone. */
const MAX_LABEL = 30;

export const isClipped = (label: string): boolean => label.length > MAX_LABEL;

/** Markdown for choices that are answered by name or by number. */
export const numberedList = (labels: readonly string[]): string =>
  labels.map((label, index) => `${index + 1}. ${escapeText(label)}`).join('\n');
