import type { Variable } from '../../database/templates/template.ts';
import { showDatum } from '../../database/values/display.ts';
import { rowData } from '../../database/values/parts.ts';
import type { TableValue } from '../../database/values/value.ts';
import type { Figure } from '../../plot/figure.ts';
import type { Executive } from '../executive.ts';
import { studyPicture, type Wanted } from './pictures.ts';

/** A study to move a cursor over. Every front end's TRADE works through this. */
export class Trade {
  /** How many rows apart the cases are that differ in each factor by one level; just 1 where there is no grid. */
  readonly strides: readonly number[];

  constructor(
    readonly variable: Variable,
    readonly table: TableValue,
    private readonly wanted: Wanted,
    readonly stale: string | undefined,
    readonly executive: Executive,
  ) {
    const { factors = [], layout } = variable.declaration.study ?? {};
    const strides = factors.map((_, place) =>
      table.rows.findIndex((row) => JSON.stringify(row[place]) !== JSON.stringify(table.rows[0]?.[place])),
    );
    this.strides = layout === 'grid' ? strides.filter((stride) => stride > 0) : [1];
  }

  /** The rows in the order in which a cursor passes them from left to right. */
  get order(): number[] {
    const rows = [...this.table.rows.keys()];
    if (this.variable.declaration.study?.layout !== 'scatter') return rows;
    const place = Math.max(
      this.variable.columns.findIndex(({ name }) => name === this.wanted.against[0]),
      0,
    );
    return rows.sort((a, b) => Number(this.table.rows[a]?.[place]) - Number(this.table.rows[b]?.[place]));
  }

  figureAt(cursor: number): Figure {
    return studyPicture(this.variable, this.table, { ...this.wanted, cursor }, this.executive.session.units);
  }

  /** A case's values, as names and texts. */
  describe(row: number): [name: string, value: string][] {
    const { units } = this.executive.session;
    return rowData(this.table, this.variable, row).flatMap((datum, place): [string, string][] =>
      datum === null || datum === 'ok'
        ? []
        : [[this.variable.columns[place]?.name ?? '', showDatum(datum, units, 6)]],
    );
  }

  async adopt(row: number): Promise<void> {
    await this.executive.execute(`ADOPT ${this.variable.name.slice('study.'.length)} ${row + 1}`, {
      isGenerated: true,
    });
  }
}
