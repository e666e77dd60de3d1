import { isAbsolute, resolve } from 'node:path';
import { createAnnotation } from '../github/annotations.js';
import { ciContext, inActions } from '../github/context.js';
import { Redactor, type Redacted } from '../redact/redactor.js';
import { secretsInEnvironment } from '../redact/values.js';
import { paletteFor } from '../render/color.js';
import { escapeLines } from '../render/inert.js';
import type { Settings } from '../settings/parse.js';
import type { SecretList } from '../settings/secret-list.js';
import { requireCwd, type Host } from '../system/host.js';
import { createPathCheck } from '../workspace/repository-paths.js';
import type { Request, Session, Frontend, Tell } from './session.js';

export async function openSession(
  request: Request,
  settings: Settings,
  frontend: Frontend,
  host: Host,
): Promise<Session> {
  const { env } = host;
  const lines = settings.stderr ? host.stderr : host.stdout;
  const workspace = env.GITHUB_WORKSPACE ?? '';
  const root = resolve(isAbsolute(workspace) ? '' : requireCwd(host), workspace);
  const { secrets, warnings } = await knownSecrets(request, settings, frontend, env);
  const say = (kind: Parameters<Tell>[0], safe: Redacted<string>): void => {
    if (kind !== 'note' && inActions(env)) frontend.annotate(createAnnotation(kind, safe));
    else {
      host.stderr.write(`status: ${kind === 'warning' ? 'warning: ' : ''}${escapeLines(safe)}\n`);
    }
  };
  const redactor = new Redactor(secrets, settings['redact-patterns'], {
    isPublicPath: createPathCheck(root, env),
    onWithheld: (reason) => say('warning', reason),
  });
  const session: Session = {
    host,
    frontend,
    settings,
    redactor,
    given: request.given,
    operands: request.operands,
    root,
    ci: ciContext(env, settings['job-id'], settings.matrix),
    palette: await paletteFor(settings.color, env, lines.columns !== undefined),
    tell: (kind, message) => say(kind, redactor.notice(message)),
  };
  for (const warning of warnings) session.tell('warning', warning);
  return session;
}

async function knownSecrets(
  { given }: Request,
  settings: Settings,
  frontend: Frontend,
  env: NodeJS.ProcessEnv,
): Promise<SecretList> {
  const others = { ...env, STATUS_SECRETS: undefined, INPUT_SECRETS: undefined };
  // `SECRETS: ${{ toJSON(secrets) }}` is common too.
  const contexts = Object.entries<string | undefined>(others).flatMap(([name, value = '']) =>
    value.startsWith('{') && /SECRETS(?:_JSON|_CONTEXT)?$/.test(name) ? [value] : [],
  );
  const secrets = [settings['github-token'] ?? '', ...secretsInEnvironment(others)];
  if (!settings.secrets && !settings['redact-patterns'] && contexts.length === 0) {
    return { secrets, warnings: [] };
  }
  const { readGivenSecrets } = await import('./given-secrets.js');
  const listed = readGivenSecrets(settings, given, frontend, env, contexts);
  return { secrets: [...listed.secrets, ...secrets], warnings: listed.warnings };
}
