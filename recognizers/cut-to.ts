/** At most `length` UTF-16 units of the text, without half a surrogate pair at the end. */
export const cutTo = (text: string, length: number): string =>
  text.length <= length ? text : text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '');

/** The same, with an ellipsis in the place of what is cut. */
export const shorten = (text: string, length: number): string =>
  text.length <= length ? text : `${cutTo(text, length - 1)}…`;
