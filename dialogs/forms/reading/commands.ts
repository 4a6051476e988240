import { isFormOf, stemsOf } from '../../../recognizers/reader/text/stems.js';
import { phrase } from '../../../recognizers/reader/text/phrases.js';
import { tokenize } from '../../../recognizers/reader/text/tokens.js';
import { en } from '../../languages/en/index.js';
import type { CompleteLanguage } from '../../languages/language.js';
import type { AnswerContext } from '../../prompts/answers/answer.js';
import { ordersIt } from '../../prompts/answers/confirm.js';
import { says, skipAll } from '../../prompts/answers/skip.js';
import type { Definition } from '../check.js';

/** What a message may say about the form as a whole. */
export type Command = 'finish' | 'cancel';

/** "Cancel my booking": a word for cancelling, and a name for the form, from the language or from its title. */
function cancels(text: string, { repair, forms, prompts }: CompleteLanguage, title = ''): boolean {
  const tokens = tokenize(text);
  const titled = stemsOf(tokenize(title));
  const small = [repair.fillers, forms.leads, forms.articles, forms.it, prompts.determiners];
  let [verb, name] = [false, false];
  for (let at = 0; at < tokens.length;) {
    const [cancel, named] = [repair.cancel, forms.formNames].map((list) => phrase(list, tokens, at)?.end);
    const own = isFormOf(tokens[at]?.text ?? '', titled) ? at + 1 : undefined;
    const skipped = skipAll(tokens, at, ...small);
    const next = cancel ?? named ?? (skipped > at ? skipped : own);
    if (next === undefined) return false;
    verb ||= cancel !== undefined;
    name ||= cancel === undefined && (named !== undefined || next === own);
    at = next;
  }
  return verb && name;
}

export function commandIn(
  text: string,
  { title, confirm }: Definition<unknown>,
  language: CompleteLanguage,
  context: AnswerContext,
): Command | undefined {
  if (text.length > 100 || /^\s*["“„«]/.test(text)) return undefined;
  const languages = language.repair.cancel.length > 0 ? [language, en] : [];
  if (languages.some((one) => cancels(text, one, title))) return 'cancel';
  const finishes = [language, en].some(({ forms, prompts }) =>
    says(text, forms.finish, prompts.yes, forms.leads, forms.thanks, forms.nothing, forms.closings),
  );
  return finishes || (confirm !== undefined && ordersIt(text, { ...context, question: confirm }))
    ? 'finish'
    : undefined;
}
