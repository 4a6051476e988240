import { formWording, type FormWording } from './forms/wording.js';
import { promptWording, type PromptWording } from './prompts/wording.js';
import { repairWording, type RepairWording } from './repair/wording.js';
import { noticeWording, type NoticeWording } from './notices.js';

/** Every word that turnwise understands or says by itself. */
export interface Language {
  prompts: PromptWording;
  forms: FormWording;
  repair: RepairWording;
  notices: NoticeWording;
}

/** An app's replacements and additions, by language (`nl`) or locale (`pt-BR`). What is left out falls back. */
export type Languages = Record<string, { [Part in keyof Language]?: Partial<Language[Part]> }>;

export type Translations<Wording> = Record<'en' | 'es' | 'fr' | 'de', Wording>;

/** Picks the wording for a locale: the app's, then the built-in one, then English. */
export function languagePicker(languages: Languages = {}): (locale: string) => Language {
  const own = new Map(Object.entries(languages).map(([tag, parts]) => [tag.toLowerCase(), parts]));
  const picked = new Map<string, Language>();

  return (locale) => {
    const exact = locale.toLowerCase();
    const [base = 'en'] = exact.split('-');
    const builtIn = (['es', 'fr', 'de'] as const).find((tag) => tag === base) ?? 'en';
    // Only tags that are known make the key, so odd locales cannot grow the cache.
    const tags = [builtIn, ...[base, exact].filter((tag) => own.has(tag))];
    const merge = <Part extends keyof Language>(
      part: Part,
      all: Translations<Language[Part]>,
    ): Language[Part] =>
      tags.reduce((wording, tag) => ({ ...wording, ...own.get(tag)?.[part] }), all[builtIn]);

    const language = picked.get(tags.join()) ?? {
      prompts: merge('prompts', promptWording),
      forms: merge('forms', formWording),
      repair: merge('repair', repairWording),
      notices: merge('notices', noticeWording),
    };
    picked.set(tags.join(), language);
    return language;
  };
}
