/** Cuts at the last paragraph, line or word end that fits, and never through a character or an escape. */
export function splitText(text: string, limit: number): string[] {
  const parts: string[] = [];
  let rest = text;
  while (rest.length > limit) {
    const head = rest.slice(0, limit);
    const gap = ['\n\n', '\n', ' ']
      .map((gap) => head.lastIndexOf(gap) + gap.length)
      .find((end) => end > limit / 2);
    const unfinished = /(?:[\ud800-\udbff]|\\|&\w{0,5})$/.exec(head.slice(-6))?.[0] ?? '';
    const end = gap ?? limit - unfinished.length;
    parts.push(rest.slice(0, end));
    rest = rest.slice(end);
  }
  return [...parts, rest];
}

/** As much of a growing text as `splitText` will put in the first part, however the text goes on. */
export function surelyInFirstPart(text: string, limit: number): string {
  const paragraphs = text.slice(0, limit).lastIndexOf('\n\n');
  return text.slice(0, Math.max(limit / 2, paragraphs)).replace(/[\ud800-\udbff]$/, '');
}
