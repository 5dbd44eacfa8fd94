import type { Origin } from '../database/configuration.ts';
import {
  type Directories,
  Library,
  type LibraryObject,
  OBJECT_NOUNS,
  type ObjectType,
} from '../database/library.ts';
import type { UnitSystem } from '../database/units/systems.ts';
import { type UnitChoice, unitsOf } from '../database/values/display.ts';
import type { Active } from '../database/workspace.ts';
import { Catalog } from '../runner/catalog.ts';
import { BUILT_IN_NAMES } from '../runner/definitions.ts';
import { UserError } from '../support/errors.ts';
import { userName } from './login.ts';
import { UtilityMenus } from './menus/utilities.ts';

/** What this terminal is working on. Another terminal on the same workspace has its own. */
export interface Focus {
  readonly workspace: LibraryObject;
  readonly active: Active;
  readonly units: UnitSystem;
}

export interface Setting {
  readonly directories: Directories;
  /** Where L saves the status. */
  readonly environmentFile: string;
  /** A background job leaves alone what the user has active. */
  readonly isJob?: boolean;
}

export function libraryOf(
  directories: Directories,
  active: Active,
  redirections?: ReadonlyMap<string, string>,
): Library {
  const { PUFD: program = directories.program, BASE: base = directories.base } = active;
  return new Library(
    { ...directories, program: program || undefined, base: base || undefined },
    BUILT_IN_NAMES,
    redirections,
  );
}

/** One run of easie. */
export class Session {
  readonly id: string = `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
  readonly started: string = new Date().toISOString();
  readonly user: string = userName();
  /** Set by L. */
  hasEnded = false;
  /** How many menu applications are waiting under a CCE, and whether ADE has asked for the last of them. */
  suspendedApplications = 0;
  isResuming = false;
  /** For each editor that is open, what offers to save its work. */
  readonly leaveTakings: Set<() => Promise<unknown>> = new Set();
  readonly utilities: UtilityMenus = new UtilityMenus();
  /** The last time, in milliseconds, that was written into each log. */
  readonly logStamps = new Map<string, number>();

  /** The copies that stand for files, by their paths: in a replay, of configurations outside the home; in a job, of its inputs. */
  readonly redirections: Map<string, string> = new Map();
  /** While a log is replayed: what it would have written over the user's files, by their paths. */
  readonly withheldFiles: Map<string, Buffer> = new Map();
  /** Lets a background job deliver a sweep's table at once, which then fills by itself. */
  onStudyStarted?: () => Promise<unknown>;
  /** Lets a background job refuse to replace what is newer than itself. */
  onReplace?: (name: string, old: Origin | undefined, next: Origin | undefined) => void;
  library: Library;
  catalog: Catalog = Catalog.EMPTY;

  constructor(
    readonly setting: Setting,
    public focus: Focus,
  ) {
    this.library = libraryOf(setting.directories, focus.active);
  }

  get home(): string {
    return this.setting.directories.home;
  }

  get units(): UnitChoice {
    return unitsOf(this.focus.units);
  }

  /** Takes in what has changed on disk. */
  async refresh(): Promise<void> {
    this.library = libraryOf(this.setting.directories, this.focus.active, this.redirections);
    this.catalog = await Catalog.load(this.library, this.focus.active);
  }

  activeHandle(type: ObjectType): string | undefined {
    const { workspace, active } = this.focus;
    if (type === 'WS') return this.library.handleOf(workspace);
    if (type === 'LOG')
      return workspace.place === 'home' ? workspace.name : workspace.path.replace(/\.ws$/i, '.LOG');
    return type === 'MENU' || type === 'BAT' ? undefined : active[type];
  }

  activeObject(type: ObjectType): LibraryObject {
    const handle = this.activeHandle(type);
    if (handle === undefined)
      throw new UserError(`No ${OBJECT_NOUNS[type]} is active. Choose one with ACT ${type}.`);
    return this.library.get(type, handle);
  }
}
