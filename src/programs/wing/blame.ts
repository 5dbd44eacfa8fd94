import { UserError } from '../../support/errors.ts';
import { InputError } from '../program.ts';

/** Runs `action`, and lays any fault that it finds to one input. */
export function blaming<T>(variable: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof UserError ? new InputError(error.message, variable) : error;
  }
}
