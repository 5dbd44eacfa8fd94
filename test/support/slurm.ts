import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

const configuration = process.env.SLURM_CONF;

/** Whether SLURM_CONF names a cluster from scripts/slurm.sh. Tests must never submit to any other. */
export const hasSlurm = !!configuration && existsSync(join(dirname(configuration), 'easie-test-cluster'));

if (!hasSlurm && process.env.EASIE_REQUIRE_TOOLS)
  throw new Error('There is no test cluster. Start one: eval "$(bash scripts/slurm.sh start DIR)"');
