import { UserError, describeError } from '../../base/errors.js';
import type { Attempt } from '../../child/attempt.js';
import { wasInterrupted } from '../../child/ending.js';
import type { RunResult } from '../../child/retries.js';
import type { Draft } from '../../event/event.js';
import type { DeferredErrors } from '../../session/deferred-errors.js';
import type { Uses } from '../../session/session.js';

/** Makes the drafts of the events that `status run` logs. */
export class RunDrafts {
  /** What the events call the command. */
  readonly name: string;

  constructor(
    private readonly session: Uses<'host' | 'root' | 'redactor' | 'settings' | 'operands'>,
    private readonly errors: DeferredErrors,
  ) {
    this.name = session.settings.message ?? session.operands.map(quoteForDisplay).join(' ');
  }

  async forRetry(failed: Attempt, attemptNumber: number): Promise<Draft> {
    const maxAttempts = this.session.settings.retries + 1;
    const failure = failed.description ?? `failed with exit code ${failed.exitCode}`;
    return {
      level: 'WARN',
      message: `Attempt ${attemptNumber} of ${maxAttempts} ${failure}, retrying`,
      durationMs: Math.max(0, failed.durationMs),
      ...(await this.diagnose(failed)),
    };
  }

  async forResult({ last, attempts }: RunResult): Promise<Draft> {
    const { exitCode, description } = last;
    const fields = {
      ...this.session.settings.data,
      ...(exitCode !== 0 && { exitCode }),
      ...(attempts > 1 && { attempts }),
    };
    const data = Object.keys(fields).length > 0 ? fields : undefined;
    if (exitCode === 0) return { level: 'OK', message: this.name, data };
    return {
      level: 'ERR',
      message: `${this.name} ${description ?? 'failed'}`,
      data,
      ...(wasInterrupted(last) && { unfinished: true }),
      ...(await this.diagnose(last)),
    };
  }

  private async diagnose(failed: Attempt): Promise<Draft> {
    if (failed.onlyLostOutput) return {};
    try {
      // The rules for causes are loaded here, so that a command that passes does not pay for them.
      const { diagnoseAttempt } = await import('./diagnose.js');
      return diagnoseAttempt(this.session, failed);
    } catch (error) {
      // The failure must still get its event, its retry and its exit code.
      this.errors.add(
        new UserError(`Cannot find the cause of the failure: ${describeError(error)}`),
      );
      return {};
    }
  }
}

/** Not fit for a shell, since escaping could change a secret so that redaction misses it. */
function quoteForDisplay(argument: string): string {
  if (/^[^\s"']+$/.test(argument)) return argument;
  return argument.includes("'") ? `"${argument}"` : `'${argument}'`;
}
