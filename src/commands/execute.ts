import { Failure, UsageFailure, messagesOf } from '../event/failure.js';
import { openSession } from '../session/open.js';
import type { Command, Request, Session, Surface } from '../session/session.js';
import { locateEventsFile } from '../session/store.js';
import type { Mode } from '../settings/declarations.js';
import { parseSettings } from '../settings/parse.js';
import type { Host } from '../system/host.js';
import { log } from './log.js';

// Logging is the common step, so it alone is part of the first chunk.
const COMMANDS: Record<Mode, Command> = {
  log,
  setup: async (session) => (await import('./setup.js')).setup(session),
  run: async (session) => (await import('./run.js')).run(session),
  report: async (session) => (await import('./report.js')).report(session),
  show: async (session) => (await import('./show.js')).show(session),
};

/** Checks a request, carries it out, and returns the exit code. It never throws. */
export async function execute(request: Request, surface: Surface, host: Host): Promise<number> {
  const parsed = parseSettings(request.mode, request.given, host.env, (name) =>
    surface.label(name),
  );
  const session = await openSession(request, parsed.settings, surface, host);
  try {
    const problems = [...request.problems, ...parsed.problems];
    if (problems.length > 0) throw new UsageFailure(...problems, ...pathProblems(session));
    for (const warning of request.warnings) session.tell('warning', warning);
    return await COMMANDS[request.mode](session);
  } catch (error) {
    for (const message of messagesOf(error)) session.tell('error', message);
    return error instanceof UsageFailure && surface.kind === 'command' ? 2 : 1;
  }
}

/** A refused events file is one more thing to mend, so it is named along with the bad inputs. */
function pathProblems(session: Session): readonly string[] {
  try {
    if (session.given['events-file']) locateEventsFile(session);
    return [];
  } catch (error) {
    return error instanceof Failure ? error.messages : [];
  }
}
