const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Makes text show as it was typed in a reply or a card: no Markdown, no HTML, no `<at>` mention. */
export function escapeText(text: string): string {
  return (
    text
      .replace(/[\\`*_~[\]|]/g, '\\$&')
      .replace(/[&<>]/g, (character) => entities[character] ?? character)
      // These mean something only where a line starts: headings, list items and rules.
      .replace(/^([ \t]*)([#+=-])/gm, '$1\\$2')
      .replace(/^([ \t]*\d+)([.)])(?=\s|$)/gm, '$1\\$2')
  );
}
