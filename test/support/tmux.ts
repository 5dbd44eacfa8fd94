import { randomUUID } from 'node:crypto';
import { execaSync } from 'execa';
import { onTestFinished, vi } from 'vitest';
import { BIN, has } from './easie.ts';

export const hasTmux = has('tmux');

/** A shell in a private tmux server, in which `easie` is the built program on the home ./home. */
export async function terminal(command, { columns = 80, rows = 24, env = {} } = {}) {
  const server = `easie-${randomUUID()}`;
  const tmux = (...args) =>
    execaSync('tmux', ['-u', '-f', '/dev/null', '-L', server, ...args], {
      env: { LC_ALL: 'C.UTF-8', PS1: 'shell$ ', ...env },
    }).stdout;
  tmux('new-session', '-d', '-x', String(columns), '-y', String(rows), 'bash --norc --noprofile');
  onTestFinished(() => tmux('kill-server'));
  const screen = () => tmux('capture-pane', '-p');
  const until = (isMet, what) =>
    vi.waitFor(
      () => {
        const shown = screen();
        if (!isMet(shown)) throw new Error(`The screen never ${what}:\n${shown}`);
        return shown;
      },
      { timeout: 20_000, interval: 25 },
    );
  const matches = (shown, wanted) =>
    typeof wanted === 'string' ? shown.includes(wanted) : wanted.test(shown);
  const session = {
    tmux,
    screen,
    keys: (...keys) => tmux('send-keys', ...keys),
    /** Sends the text as one chunk. */
    type: (text) => tmux('send-keys', '-l', '--', text),
    sees: (wanted) => until((shown) => matches(shown, wanted), `showed ${wanted}`),
    loses: (wanted) => until((shown) => !matches(shown, wanted), `lost ${wanted}`),
    isAlternate: () => tmux('display', '-p', '#{alternate_on}') === '1',
  };
  session.type(
    `easie() { '${process.execPath}' '${BIN}' --home home "$@"; }; PS1='shell$ '; clear; ${command}\r`,
  );
  return session;
}
