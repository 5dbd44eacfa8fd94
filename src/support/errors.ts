/** A fault that the user can mend. Its message is shown as it is, without a stack trace. */
export class UserError extends Error {
  /** It would befall every case of a study alike, as a full disk or a missing executable does. */
  stopsStudy = false;
}

/** Ctrl-C, or Esc at a question. */
export class Cancelled extends Error {
  isReported = false;

  constructor() {
    super('Cancelled.');
  }
}

/** A question was asked, and standard input is at its end. */
export class InputEnded extends UserError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a failed system call, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** Runs `action`, and puts `place` before the message of any fault that it finds. */
export function at<T>(place: string | (() => string), action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError)
      error.message = `${typeof place === 'string' ? place : place()}: ${error.message}`;
    throw error;
  }
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or directory',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a directory',
  ENOTDIR: 'part of its path is not a directory',
  EEXIST: 'a file is in the way',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENAMETOOLONG: 'the name is too long',
};

/** Runs `action`, and words a failed system call as `Cannot <doing>: <cause>.` */
export function attempt<T>(doing: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    const fault = new UserError(`Cannot ${doing}: ${SYSTEM_CAUSES[code] ?? messageOf(error)}.`, {
      cause: error,
    });
    throw Object.assign(fault, { stopsStudy: ['ENOSPC', 'EDQUOT', 'EROFS'].includes(code) });
  }
}
