import { UserError, UsageError, errorMessages } from '../base/errors.js';
import { openSession } from '../session/open.js';
import type { Command, Frontend, Request, Uses } from '../session/session.js';
import { eventsTarget, warnAboutVariables, type PathUses } from '../session/targets.js';
import type { Mode } from '../settings/declarations.js';
import { parseSettings } from '../settings/parse.js';
import type { Host } from '../system/host.js';
import { checkWrite } from '../workspace/guard.js';
import { log } from './log/index.js';

// `log` is by far the most common, so it is the only command that is loaded at start-up.
const COMMANDS: Record<Mode, Command> = {
  log,
  setup: async (session) => (await import('./setup/index.js')).setup(session),
  run: async (session) => (await import('./run/index.js')).run(session),
  report: async (session) => (await import('./report/index.js')).report(session),
  explain: async (session) => (await import('./explain/index.js')).explain(session),
  show: async (session) => (await import('./show/index.js')).show(session),
};

/** Checks a request, carries it out, and returns the exit code. It never throws. */
export async function execute(request: Request, frontend: Frontend, host: Host): Promise<number> {
  const parsed = parseSettings(request.mode, request.given, host.env, (name) =>
    frontend.label(name),
  );
  const session = await openSession(request, parsed.settings, frontend, host);
  try {
    const errors = [...request.errors, ...parsed.errors];
    if (errors.length > 0) throw new UsageError(...errors, ...eventsFileErrors(session));
    for (const warning of request.warnings) session.tell('warning', warning);
    warnAboutVariables(session);
    const code = await COMMANDS[request.mode](session);
    // A redactor that has missed a mask withholds all text, and that must not look like a pass.
    return code || (session.redactor.withholdsAll ? 1 : 0);
  } catch (error) {
    for (const message of errorMessages(error)) session.tell('error', message);
    return error instanceof UsageError && frontend.kind === 'command' ? 2 : 1;
  }
}

/** A refused events file is reported with the bad inputs, so that all can be fixed at once. */
function eventsFileErrors(session: PathUses & Uses<'given'>): readonly string[] {
  try {
    const target = session.given['events-file'] && eventsTarget(session);
    if (target) checkWrite(target);
    return [];
  } catch (error) {
    return error instanceof UserError ? error.messages : [];
  }
}
