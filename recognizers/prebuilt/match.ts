/** What the libraries find. `end` is inclusive, and `text` is in lower case. */
export interface Match {
  start: number;
  end: number;
  text: string;
  typeName: string;
  resolution?: { value?: string | null; unit?: string; values?: object[] } | null;
  /** The 3 of "third from last". */
  countFromEnd?: number;
}
