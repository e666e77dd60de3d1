/** Measures text in display columns. */
export interface Measurer {
  width(text: string): number;
  /** The length of the longest start of `text` that fits `columns` and splits no grapheme. */
  fit(text: string, columns: number): number;
}
