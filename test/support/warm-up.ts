import { LocalRecognizer } from 'turnwise';

/** The first recognition of a date loads a library, which on a busy machine outlasts a turn's time limit. */
export async function warmUpRecognizer() {
  const recognizer = await LocalRecognizer.fromFile(
    new URL('../../examples/booking/booking.lu', import.meta.url),
  );
  await recognizer.recognize('a flight tomorrow at 3');
}
