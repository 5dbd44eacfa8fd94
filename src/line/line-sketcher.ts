import { list, text } from '../executive/output/blocks.ts';
import { countCorners } from '../executive/sketch/corners.ts';
import { describeCorner, type Sketch } from '../executive/sketch/sketch.ts';
import type { Console } from './console.ts';

/** The sketcher for plain mode: strokes are typed, and the outline is read out or drawn on request. */
export async function sketchByLines(sketch: Sketch, console: Console): Promise<void> {
  const { executive } = sketch;
  await console.print([
    text(
      'Type a stroke, such as START 0, 0 or LINE BY 2, 0. L lists the corners, P plots, U undoes, H helps, Q leaves.',
    ),
  ]);
  for (;;) {
    const { sheet } = sketch;
    const answer = (await console.prompt(`${sketch.variable.name} [${sheet.unit}]:`)) ?? '';
    const key = answer.toUpperCase();
    if (/^[QRX0]?$/.test(key)) return;
    if (key === 'P') await console.print([{ kind: 'figure', figure: sketch.figureOf(sheet) }]);
    else if (key === 'L')
      await console.print([
        list(
          Array.from({ length: countCorners(sheet) }, (_, row) => [
            String(row + 1),
            describeCorner(sheet, row),
          ]),
        ),
      ]);
    else {
      const command = { U: 'UNDO', H: 'HELP SKETCH' }[key] ?? sketch.commandFor(answer);
      await executive.carryOn(() => executive.execute(command, { isGenerated: true }));
      sketch.reload();
    }
  }
}
