import type { LuisRecognizer } from 'botbuilder-ai';
import type { Recognizer as DialogsRecognizer } from 'botbuilder-dialogs';
import { expectTypeOf } from 'vitest';
import type { Recognizer } from 'turnwise/recognizers';
import { fromBotbuilder } from '../../src/from-botbuilder.js';

declare const luis: LuisRecognizer;
declare const adaptive: DialogsRecognizer;
declare const ours: Recognizer;

expectTypeOf(fromBotbuilder<'Book'>(luis)).toEqualTypeOf<Recognizer<'Book'>>();
expectTypeOf(fromBotbuilder(adaptive)).toEqualTypeOf<Recognizer>();
// @ts-expect-error: it takes text, not a turn.
fromBotbuilder(ours);
