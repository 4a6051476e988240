import type { Translations } from '../language.js';

export type FormWording = object;

export const formWording: Translations<FormWording> = { en: {}, es: {}, fr: {}, de: {} };
