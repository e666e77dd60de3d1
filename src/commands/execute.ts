import { resolve } from 'node:path';
import { Failure, UsageFailure, messagesOf } from '../event/failure.js';
import { annotationOf } from '../github/annotations.js';
import { ciContext, inActions } from '../github/context.js';
import { Redactor } from '../redact/redactor.js';
import { secretsInEnvironment } from '../redact/values.js';
import { paletteFor } from '../render/color.js';
import { guttered } from '../render/inert.js';
import type { Mode } from '../settings/declarations.js';
import { parseSettings, type Settings } from '../settings/parse.js';
import { secrets as secretsValue } from '../settings/values.js';
import type { Host } from '../system/host.js';
import { log } from './log.js';
import type { Command, Request, Session, Surface } from './session.js';
import { locateEventsFile } from './store.js';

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

async function openSession(
  request: Request,
  settings: Settings,
  surface: Surface,
  host: Host,
): Promise<Session> {
  const { env } = host;
  const redactor = new Redactor(
    [
      ...(settings.secrets ?? []),
      // The input does not replace the variable. `SECRETS: ${{ toJSON(secrets) }}` is common too.
      ...Object.entries(env).flatMap(([name, value = '']) =>
        name === 'STATUS_SECRETS' ||
        (/SECRETS(?:_JSON|_CONTEXT)?$/.test(name) && value.startsWith('{'))
          ? secretsValue.parse(value)
          : [],
      ),
      settings['github-token'] ?? '',
      ...secretsInEnvironment({ ...env, STATUS_SECRETS: undefined, INPUT_SECRETS: undefined }),
    ],
    settings['redact-patterns'],
  );
  return {
    host,
    surface,
    settings,
    redactor,
    given: request.given,
    operands: request.operands,
    root: resolve(host.cwd, env.GITHUB_WORKSPACE ?? ''),
    ci: ciContext(env, settings['job-id'], settings.matrix),
    palette: await paletteFor(settings.color, env, host.stdout.columns !== undefined),
    tell(kind, message) {
      const safe = redactor.fault(message);
      if (kind !== 'note' && inActions(env)) surface.annotate(annotationOf(kind, safe));
      else host.stderr.write(`status: ${kind === 'warning' ? 'warning: ' : ''}${guttered(safe)}\n`);
    },
  };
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
