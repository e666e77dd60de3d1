import { execute } from '../commands/execute.js';
import type { Frontend } from '../session/session.js';
import { annotationCommand } from '../github/annotations.js';
import type { Host } from '../system/host.js';
import { parseArguments } from './arguments.js';

export async function runCli(args: readonly string[], host: Host): Promise<number> {
  const parsed = parseArguments(args, () => host.isInteractive());
  if ('print' in parsed) {
    const { helpText, VERSION } = await import('./help.js');
    const text = parsed.print === 'version' ? `${VERSION}\n` : helpText(parsed.subcommand);
    // `status` with no arguments gets the help too, but as a usage error.
    const wasRequested = args.length > 0;
    (wasRequested ? host.stdout : host.stderr).write(text);
    return wasRequested ? 0 : 2;
  }
  // The launcher for PowerShell sets this if an argument has not arrived as it was typed. Any other
  // complaint would be about an argument that the user never wrote.
  const lost = host.env.STATUS_ARGUMENT_ERROR;
  if (lost) parsed.errors = [lost];
  const frontend: Frontend = {
    kind: 'command',
    label: (name) => `--${name}`,
    annotate: (annotation) => host.stderr.write(annotationCommand(annotation)),
    setOutputs: () => undefined,
  };
  return execute(parsed, frontend, host);
}
