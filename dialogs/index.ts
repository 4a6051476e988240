export { Chain, FilteredError, type CatchOptions } from './chain/chain.js';
export { dialogFrom } from './dialog-from.js';
export { Dialog, type Task } from './dialog.js';
export type { DialogContext, Handler, LoopOutcome, ReceiveOptions, When } from './dialog.js';
export {
  CancelledError,
  DialogChangedError,
  FileError,
  MisuseError,
  NoAnswerError,
  NotSignedInError,
  TimeoutError,
  TooManyAttemptsError,
} from './errors.js';
export { escapeText } from './escape-text.js';
export { faqDialog, type FaqResult } from './faq/faq-dialog.js';
export type { FaqWording } from './languages/wording/faq.js';
export { form, type FieldOptions, type FormOptions } from './forms/form.js';
export type { FormWording } from './languages/wording/forms.js';
export type { NoticeWording } from './languages/wording/notices.js';
export type { RepairWording } from './languages/wording/repair.js';
export { IntentDialog, type IntentHandler, type IntentHandlers } from './intent-dialog.js';
export type { Citation, Labels, Vote } from './labels.js';
export type { Language, Languages } from './languages/language.js';
export type { Address, Attachment, Message, Person, Reply, ReplyActivity } from './message.js';
export type { Lean } from '../recognizers/reader/context.js';
export type { Validator } from './prompts/validate.js';
export type { PromptWording } from './languages/wording/prompts.js';
export { parseDate, parseDateTime, type ParseDateOptions } from './reading/parse-date.js';
export {
  readSentence,
  type Sentence,
  type SentenceClause,
  type SentenceOptions,
  type SentenceValue,
} from './reading/read-sentence.js';
export {
  prompt,
  type Choice,
  type ChoicePromptOptions,
  type DatePromptOptions,
  type PromptOptions,
  type SignInOptions,
  type TextPromptOptions,
} from './prompts/prompt.js';
export { event, type Destination, type OutsideEvent, type Posted } from './outside.js';
export { wholePhrase, type PhraseOptions } from './reading/whole-phrase.js';
export { remembered, type Remembered } from './remembered.js';
export type { RepairCommand } from './repair/commands.js';
export { sendFile, type OutgoingFile } from './send-file.js';
export type { DownloadedFile, Member, StepServices } from './step-services.js';
export type { Interruptions } from './stack/script.js';
export type { StepContext, Step, StepOptions } from './step.js';
export type { Streamed, StreamOptions, StreamSource } from './stream.js';
export { task } from './task.js';
