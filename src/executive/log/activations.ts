import type { Active, Slot } from '../../database/workspace.ts';
import { asWord } from '../../support/words.ts';
import type { Session } from '../session.ts';
import type { Ledger } from './snapshots.ts';

/** What is active and can change the meaning of a command, in the order in which to restore it. */
const TELLING_SLOTS = ['BASE', 'PUFD', 'CFG', 'TPL'] as const;

/** Brings a replay to what this terminal has active, where another terminal or a remark has changed that. */
export class Activations {
  readonly lines: string[] = [];
  /** Slots that a replay cannot be brought to, since their objects are gone. */
  private readonly unreachable: Slot[] = [];

  constructor({ focus, library }: Session, logged: Active, ledger: Ledger) {
    for (const slot of TELLING_SLOTS) {
      const handle = focus.active[slot];
      if (handle === undefined || handle === logged[slot]) continue;
      const path = slot === 'PUFD' || slot === 'BASE' ? handle : library.find(slot, handle)?.path;
      if (path === undefined) this.unreachable.push(slot);
      else {
        ledger.note(path);
        this.lines.push(`ACT ${slot} ${asWord(handle || 'NONE')}`);
      }
    }
  }

  /** What a replay is known to have active once the command is in the log. */
  settle(active: Active): Active {
    return Object.fromEntries(
      TELLING_SLOTS.map((slot) => [slot, this.unreachable.includes(slot) ? undefined : active[slot]]),
    );
  }
}
