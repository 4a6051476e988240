import { findEntities, findEntity, parseDate, parseDateTime, type Message, type Recognition } from 'turnwise';

export interface Details {
  title?: string;
  due?: string;
  /** Set when the sentence names a time of day, as in "at 5pm" or "in ten minutes". */
  remindAt?: Date;
}

export function timeIn(text: string, { timestamp: now, locale, timeZone }: Message): Omit<Details, 'title'> {
  return {
    due: parseDate(text, { now, locale, timeZone }),
    remindAt: parseDateTime(text, { now, locale, timeZone }),
  };
}

/** What a sentence says about a to-do. */
export function detailsIn(result: Recognition, message: Message): Details {
  const title = findEntity(result, 'title', { minScore: 0.2 });
  // A day in the middle of the title, as in "watch friday night lights", is part of it.
  const date = findEntities(result, 'datetimeV2').findLast(
    ({ start, end }) => !title || end >= title.end || start < title.start,
  );
  const time = date ? timeIn(date.text, message) : {};
  if (!title || !date || !time.due || date.start >= title.end || date.end <= title.start)
    return { ...time, title: title?.text };
  const rest =
    date.start > title.start
      ? result.text.slice(title.start, date.start)
      : result.text.slice(date.end, title.end);
  return { ...time, title: rest.replace(/\s+(on|by|for|at|due)\s*$/i, '').trim() || undefined };
}
