import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { HEAD_FILE, type JournalHead, readResults } from '../../database/store/case-journal.ts';
import { readIfPresent, statOf, writeSynced } from '../../database/store/durable.ts';
import { PRIVATE_FOLDER } from '../../database/store/journal.ts';
import { parseJson } from '../../formats/json.ts';
import { readText } from '../../formats/text.ts';
import { attempt, UserError } from '../../support/errors.ts';
import { isAlive, type Owner, ownerOf } from '../../support/owner.ts';
import { countOf, type Plan } from './plan.ts';

/** How far a study has come. */
export interface Tally {
  readonly cases: number;
  done: number;
  failed: number;
}

const PLAN_FILE = 'plan.json';
const OWNER_FILE = 'owner.json';
/** A run on another machine that has claimed the study this long ago is taken to be over. */
const FOREIGN_CLAIM_MS = 10 * 60_000;

/** A study's folder: its plan, and its results as they arrive. */
export class Study {
  private constructor(
    readonly folder: string,
    readonly plan: Plan,
  ) {}

  /** Beside the configuration that will refer to it. */
  static create(configurationPath: string, plan: Plan): Study {
    const parent = join(dirname(configurationPath), PRIVATE_FOLDER, 'studies');
    return attempt(`write in ${parent}`, () => {
      mkdirSync(parent, { recursive: true });
      const folder = mkdtempSync(join(parent, `${plan.name}-`));
      const head: JournalHead = { columns: [...plan.factors, ...plan.kept], cases: countOf(plan) };
      writeSynced(join(folder, PLAN_FILE), JSON.stringify(plan));
      writeSynced(join(folder, HEAD_FILE), JSON.stringify(head));
      return new Study(folder, plan);
    });
  }

  static open(folder: string): Study {
    const plan = parseJson(readText(join(folder, PLAN_FILE)), join(folder, PLAN_FILE)) as Plan;
    if (plan.version !== 1) throw new UserError(`The study in ${folder} was made by a newer easie.`);
    return new Study(folder, plan);
  }

  /** The cases to run, and the tally of the others. */
  remaining({ retries }: { readonly retries: boolean }): { indices: number[]; tally: Tally } {
    const results = readResults(this.folder);
    const tally = { cases: countOf(this.plan), done: 0, failed: 0 };
    const indices: number[] = [];
    for (let index = 0; index < tally.cases; index++) {
      const status = results[index]?.[1];
      if (status === 'ok' || (status === 'failed' && !retries)) tally.done++;
      else indices.push(index);
      if (status === 'failed' && !retries) tally.failed++;
    }
    return { indices, tally };
  }

  /** Runs `work` as the study's only runner. */
  async claim<T>(work: () => Promise<T>): Promise<T> {
    const path = join(this.folder, OWNER_FILE);
    const claimed = readIfPresent(path)?.toString();
    const owner: Owner | undefined = claimed?.endsWith('}') ? JSON.parse(claimed) : undefined;
    if (owner && (isAlive(owner) ?? Date.now() - (statOf(path)?.mtimeMs ?? 0) < FOREIGN_CLAIM_MS)) {
      throw new UserError(
        `${this.plan.name} is being run already, by process ${owner.pid} on ${owner.host}.`,
      );
    }
    const renew = (): void =>
      attempt(`write ${path}`, () => writeSynced(path, JSON.stringify(ownerOf(process.pid))));
    renew();
    const timer = setInterval(renew, FOREIGN_CLAIM_MS / 4);
    try {
      return await work();
    } finally {
      clearInterval(timer);
      rmSync(path, { force: true });
    }
  }
}
