import type { Translations } from '../language.js';

export type PromptWording = object;

export const promptWording: Translations<PromptWording> = { en: {}, es: {}, fr: {}, de: {} };
