/** How much other text may come before results, such as what the tests printed. */
const LONGEST_PREAMBLE = 1024 * 1024;

/** How far the search for results has come in an input. */
export class Progress {
  line = 1;
  isMidLine = false;
  /** There has been nothing but white space. */
  isBlank = true;
  /** Of the text since the last results. */
  private length = 0;

  /** Once it is false it stays so, and the rest of a long log costs nothing more. */
  get isSearching(): boolean {
    return this.length <= LONGEST_PREAMBLE;
  }

  passText(text: string): void {
    if (!this.isSearching || text === '') return;
    this.line += countLines(text);
    this.length += text.length;
    this.isMidLine = !text.endsWith('\n');
    this.isBlank &&= text.trim() === '';
  }

  passResults(text: string): void {
    this.line += countLines(text);
    this.length = 0;
    this.isMidLine = this.isBlank = false;
  }

  giveUp(): void {
    this.length = Infinity;
    this.isBlank = false;
  }
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
