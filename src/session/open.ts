import { resolve } from 'node:path';
import { annotationOf } from '../github/annotations.js';
import { ciContext, inActions } from '../github/context.js';
import { Redactor } from '../redact/redactor.js';
import { secretsInEnvironment } from '../redact/values.js';
import { paletteFor } from '../render/color.js';
import { guttered } from '../render/inert.js';
import type { Settings } from '../settings/parse.js';
import { secrets } from '../settings/values.js';
import type { Host } from '../system/host.js';
import { createPathCheck } from '../workspace/repository-paths.js';
import type { Request, Session, Frontend } from './session.js';

export async function openSession(
  request: Request,
  settings: Settings,
  frontend: Frontend,
  host: Host,
): Promise<Session> {
  const { env } = host;
  const lines = settings.stderr ? host.stderr : host.stdout;
  const root = resolve(host.cwd, env.GITHUB_WORKSPACE ?? '');
  const redactor = new Redactor(
    knownSecrets(settings, env),
    settings['redact-patterns'],
    createPathCheck(root, env),
  );
  return {
    host,
    frontend,
    settings,
    redactor,
    given: request.given,
    operands: request.operands,
    root,
    ci: ciContext(env, settings['job-id'], settings.matrix),
    palette: await paletteFor(settings.color, env, lines.columns !== undefined),
    tell(kind, message) {
      const safe = redactor.notice(message);
      if (kind !== 'note' && inActions(env)) frontend.annotate(annotationOf(kind, safe));
      else host.stderr.write(`status: ${kind === 'warning' ? 'warning: ' : ''}${guttered(safe)}\n`);
    },
  };
}

function knownSecrets(settings: Settings, env: NodeJS.ProcessEnv): string[] {
  // The input does not replace the variable.
  const { STATUS_SECRETS: listed = '', ...others } = env;
  // `SECRETS: ${{ toJSON(secrets) }}` is common too.
  const contexts = Object.entries(others).flatMap(([name, value = '']) =>
    value.startsWith('{') && /SECRETS(?:_JSON|_CONTEXT)?$/.test(name) ? [value] : [],
  );
  return [
    ...(settings.secrets ?? []),
    ...[listed, ...contexts].flatMap((text) => secrets(text).value ?? []),
    settings['github-token'] ?? '',
    ...secretsInEnvironment({ ...others, INPUT_SECRETS: undefined }),
  ];
}
