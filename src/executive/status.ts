import { isReadOnly } from '../database/library.ts';
import type { Session } from './session.ts';

const UNITS = { SI: 'SI', US: 'US', GIVEN: 'as given' };

/** What is active, as labels and values. */
export function statusOf({ focus, library }: Session): [label: string, value: string][] {
  const nameOf = (type: 'CFG' | 'APPL' | 'TPL' | 'PROC'): string => {
    const handle = focus.active[type];
    const object = handle === undefined ? undefined : library.find(type, handle);
    if (!object) return handle === undefined ? '-' : `${handle} (missing)`;
    return type === 'CFG' && isReadOnly(object) ? `${object.name} (master)` : object.name;
  };
  return [
    ['Workspace', focus.workspace.name],
    ['Configuration', nameOf('CFG')],
    ['Units', UNITS[focus.units]],
    ['Program', nameOf('APPL')],
    ['Template', nameOf('TPL')],
    focus.active.RECORDING === undefined
      ? ['Procedure', nameOf('PROC')]
      : ['Recording', focus.active.RECORDING],
  ];
}

export function directoriesOf({ library }: Session): [label: string, value: string][] {
  const { home, program = '-', base = '-' } = library.directories;
  return [
    ['Home', home],
    ['Programs', program],
    ['Base', base],
  ];
}
