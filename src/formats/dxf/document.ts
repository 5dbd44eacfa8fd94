import { UserError } from '../../support/errors.ts';
import { type DxfRecord, recordsOf } from './records.ts';

/** The parts of a DXF file that bear on its geometry. Layers and blocks go by their names in capitals. */
export interface DxfDocument {
  readonly layers: ReadonlyMap<string, DxfRecord>;
  readonly blocks: ReadonlyMap<string, DxfRecord>;
  readonly entities: readonly DxfRecord[];
  /** A number in the header, such as `$INSUNITS`. */
  setting(name: string): number | undefined;
}

/** The units of length among the values of `$INSUNITS` that a part is ever drawn in. */
export const UNIT_CODES: Readonly<Record<string, number>> = {
  in: 1,
  ft: 2,
  mm: 4,
  cm: 5,
  m: 6,
  km: 7,
  mil: 9,
  yd: 10,
  nm: 12,
  um: 13,
  dm: 14,
};

const OWNER_TYPES: Readonly<Record<string, string>> = { VERTEX: 'POLYLINE', ATTRIB: 'INSERT' };

export function parseDocument(text: string, file: string): DxfDocument {
  const sections = sectionsOf(recordsOf(text, file));
  const entities = sections.get('ENTITIES');
  if (!entities) throw new UserError(`${file} is not a DXF drawing: it has no ENTITIES section.`);
  const header = sections.get('HEADER');
  return {
    layers: byName(sections.get('TABLES')?.members.filter(({ type }) => type === 'LAYER') ?? []),
    blocks: byName(blocksOf(sections.get('BLOCKS')?.members ?? [])),
    entities: entities.members,
    setting(name) {
      const index = header?.groups.findIndex(({ code, value }) => code === 9 && value.toUpperCase() === name);
      const group = index === undefined || index < 0 ? undefined : header?.groups[index + 1];
      return group && header?.numberIn(group);
    },
  };
}

function sectionsOf(records: readonly DxfRecord[]): Map<string, DxfRecord> {
  const sections = new Map<string, DxfRecord>();
  let open: DxfRecord | undefined;
  for (const record of records) {
    const last = open?.members.at(-1);
    if (record.type === 'SECTION') {
      if (open) throw open.fault('has no ENDSEC');
      const name = record.text(2)?.toUpperCase() ?? '';
      open = sections.get(name) ?? record;
      sections.set(name, open);
    } else if (!open) throw record.fault('is outside any section');
    else if (record.type === 'ENDSEC') open = undefined;
    else if (last && OWNER_TYPES[record.type] === last.type) last.members.push(record);
    else if (record.type !== 'SEQEND') open.members.push(record);
  }
  if (open) throw open.fault('has no ENDSEC, so the file is cut short');
  return sections;
}

function blocksOf(records: readonly DxfRecord[]): DxfRecord[] {
  const blocks: DxfRecord[] = [];
  for (const record of records) {
    if (record.type === 'BLOCK') blocks.push(record);
    else if (record.type !== 'ENDBLK') blocks.at(-1)?.members.push(record);
  }
  return blocks;
}

function byName(records: readonly DxfRecord[]): Map<string, DxfRecord> {
  return new Map(records.map((record) => [record.text(2)?.toUpperCase() ?? '', record]));
}
