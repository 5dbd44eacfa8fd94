import { list, text } from '../executive/output/blocks.ts';
import type { Trade } from '../executive/studies/trade.ts';
import type { Console } from './console.ts';

/** TRADE for plain mode: the cursor moves by number or by step, and each case is read out. */
export async function tradeByLines(trade: Trade, console: Console): Promise<void> {
  const { order, executive } = trade;
  let place = 0;
  await console.print([
    { kind: 'figure', figure: trade.figureAt(order[0] ?? 0) },
    ...(trade.stale ? [text(`Stale: ${trade.stale}.`)] : []),
  ]);
  for (;;) {
    const row = order[place] ?? 0;
    await console.print([
      text(`Case ${row + 1} of ${order.length}`),
      list(trade.describe(row).map(([name, value]) => [`  ${name}`, value])),
    ]);
    const answer =
      (await console.prompt('Case number, + next, - previous, P plot, A adopt, Q leave:'))?.toUpperCase() ??
      'Q';
    if (/^[QRX0]?$/.test(answer)) return;
    if (answer === 'A') return executive.carryOn(() => trade.adopt(row));
    if (answer === 'P') await console.print([{ kind: 'figure', figure: trade.figureAt(row) }]);
    const next = { '+': place + 1, '-': place - 1 }[answer] ?? order.indexOf(Number(answer) - 1);
    if (next >= 0 && next < order.length) place = next;
  }
}
