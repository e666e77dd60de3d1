import { Script, createContext, type Context } from 'node:vm';
import { errorCode } from '../base/errors.js';

let sandbox: { script: Script; context: Context } | undefined;

/**
 * Runs synchronous work, and throws the result of `createError` if that takes longer than `ms`. The
 * work is called from a `vm` script, whose time-out stops it even in the middle of a regular
 * expression.
 */
export function withDeadline<T>(ms: number, work: () => T, createError: () => Error): T {
  sandbox ??= { script: new Script('work()'), context: createContext({}) };
  sandbox.context.work = work;
  try {
    return sandbox.script.runInContext(sandbox.context, { timeout: Math.ceil(ms) }) as T;
  } catch (error) {
    throw errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? createError() : error;
  }
}
