/**
 * A regular expression that is tried at one position of a text. Its named groups are turned into
 * numbered ones, because V8 takes longer to build a match's `groups` object than to find the match.
 * So the source may repeat a name, and must have no unnamed capturing group.
 */
export class Pattern {
  /** The name of each group, starting with group 1. */
  readonly names: readonly string[];
  private readonly expression: RegExp;

  constructor(source: string, flags = '') {
    const names: string[] = [];
    const numbered = source.replace(/\(\?<(\w+)>/g, (_group, name: string) => {
      names.push(name);
      return '(';
    });
    this.names = names;
    this.expression = new RegExp(numbered, `y${flags}`);
  }

  match(text: string, at: number): RegExpExecArray | null {
    this.expression.lastIndex = at;
    return this.expression.exec(text);
  }

  /** Where a match has the first group of this name. If there is none, it is just past the end. */
  groupNumber(name: string): number {
    const index = this.names.indexOf(name);
    return (index < 0 ? this.names.length : index) + 1;
  }
}
