import { LocalRecognizer } from 'turnwise';

/** The first recognition of a date loads a library, which on a busy machine outlasts a turn's time limit. */
export async function warmUpRecognizer() {
  const recognizer = await LocalRecognizer.fromFile(new URL('../../examples/todo/todo.lu', import.meta.url));
  await recognizer.recognize('remind me to stretch tomorrow at 3');
}
