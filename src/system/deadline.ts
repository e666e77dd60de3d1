import { Script, createContext, type Context } from 'node:vm';
import { codeOf } from '../base/errors.js';

let runner: { script: Script; context: Context } | undefined;

/** Runs synchronous work and stops it after `ms`, even in the middle of a regular expression. */
export function withDeadline<T>(ms: number, work: () => T, overdue: () => Error): T {
  runner ??= { script: new Script('work()'), context: createContext({}) };
  runner.context.work = work;
  try {
    return runner.script.runInContext(runner.context, { timeout: Math.ceil(ms) }) as T;
  } catch (error) {
    throw codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? overdue() : error;
  }
}
