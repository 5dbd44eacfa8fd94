import { userInfo } from 'node:os';
import type { Transaction } from '../database/store/transaction.ts';
import { type Login, openHomeState } from '../database/workspace.ts';
import { own } from '../support/records.ts';

export function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run as a user id that has no name.
    return process.env.USER ?? 'unknown';
  }
}

/** What SLOG has set for this user. */
export function loginOf(files: Transaction, home: string): Login {
  return own(openHomeState(files, home).data.logins, userName()) ?? {};
}
