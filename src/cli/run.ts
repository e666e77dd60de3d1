import { execute } from '../commands/execute.js';
import type { Frontend } from '../session/session.js';
import { annotationCommand } from '../github/annotations.js';
import type { Host } from '../system/host.js';
import { parseArguments } from './arguments.js';

export async function runCli(args: readonly string[], host: Host): Promise<number> {
  const parsed = parseArguments(args, () => host.isInteractive());
  if ('ask' in parsed) {
    const { help, VERSION } = await import('./help.js');
    const text = parsed.ask === 'version' ? `${VERSION}\n` : help(parsed.subcommand);
    (args.length > 0 ? host.stdout : host.stderr).write(text);
    return args.length > 0 ? 0 : 2;
  }
  const frontend: Frontend = {
    kind: 'command',
    label: (name) => `--${name}`,
    annotate: (annotation) => host.stderr.write(annotationCommand(annotation)),
    setOutputs: () => undefined,
  };
  return execute(parsed, frontend, host);
}
