import { expectTypeOf } from 'vitest';
import { bestOf, LlmRecognizer, withCache, withFallback, type Recognizer } from 'turnwise/recognizers';

declare const todo: Recognizer<'Add' | 'Find'>;
const service = { endpoint: '', model: '' };
const listed = new LlmRecognizer({ ...service, intents: ['Help', 'Quit'] });
const described = new LlmRecognizer({ ...service, intents: { Chat: 'Small talk' } });

expectTypeOf(withCache(todo)).toEqualTypeOf<Recognizer<'Add' | 'Find'>>();
expectTypeOf(withFallback(todo, listed)).toEqualTypeOf<Recognizer<'Add' | 'Find' | 'Help' | 'Quit'>>();
expectTypeOf(bestOf([todo, described])).toEqualTypeOf<Recognizer<'Add' | 'Find' | 'Chat'>>();

// @ts-expect-error: the first recognizer has no such intent.
withFallback(todo, listed, { when: ({ intent }) => intent === 'Help' });
// @ts-expect-error: an example cannot add an intent.
new LlmRecognizer({ ...service, intents: ['Help'], examples: [{ text: '', intent: 'Quit' }] });
