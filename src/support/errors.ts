/** A fault that the user can mend. Its message is shown as it is, without a stack trace. */
export class UserError extends Error {}

/** Ctrl-C, or Esc at a question. */
export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a failed system call, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** Runs `action`, and puts `place` before the message of any fault that it finds. */
export function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError) error.message = `${place}: ${error.message}`;
    throw error;
  }
}
