// The label of a log with a planted fault: what a right answer says. NAME.json lies beside NAME.log.

export interface Fault {
  /** A headline is right if it holds any one of these texts. */
  says: string[];
  /** The places, as `file` or `file:line`, that the log lets a reader find. Null if there is none. */
  source?: string | (string | null)[] | null;
}

export interface Label extends Fault {
  tool: string;
  command: string;
  /** The project's folder, as the log spells it. */
  workspace: string;
  /** Where in the project the command ran. */
  cwd: string;
  /** The project's files, each with its number of lines. */
  files: Record<string, number>;
  /** Left out where either of two kinds could be argued. */
  kind?: 'code' | 'infrastructure' | 'access';
  /** Another fault in the same run, which the first causes must tell too. */
  second?: Fault;
}
