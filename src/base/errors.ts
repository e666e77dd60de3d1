/** An error that the user can fix. Each message is shown as it is, without a stack trace. */
export class UserError extends Error {
  readonly messages: readonly string[];

  constructor(...messages: string[]) {
    super(messages.join('\n'));
    this.messages = messages;
  }
}

/** A bad input, flag or argument. The command exits with code 2. */
export class UsageError extends UserError {}

const SYSTEM_REASONS: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file has reached its size limit',
  ENOENT: 'it does not exist',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EISDIR: 'it is a folder',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function describeError(error: unknown): string {
  const { code = '', message = String(error) } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  const reason = SYSTEM_REASONS[code];
  return reason ? `${reason} (${code})` : message;
}

export function errorMessages(error: unknown): readonly string[] {
  return error instanceof UserError
    ? error.messages
    : [`Unexpected error: ${describeError(error)}`];
}
