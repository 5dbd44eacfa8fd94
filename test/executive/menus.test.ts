import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CCE_MENU } from '../../src/executive/menus/cce-menu.ts';
import { MenuDraft } from '../../src/executive/menus/draft.ts';
import { idBits, idOf, positionOf } from '../../src/executive/menus/menu.ts';
import { additionsOf, edited } from '../../src/executive/menus/menu-edits.ts';
import { formatMenu, parseMenu } from '../../src/executive/menus/menu-format.ts';
import { flatten, nodeAt } from '../../src/executive/menus/tree.ts';
import { UTILITIES } from '../../src/executive/menus/utilities.ts';
import { commandFault, nameDoubt } from '../../src/executive/procedures/check.ts';
import { BUILT_INS } from '../../src/programs/built-ins.ts';
import { UserError } from '../../src/support/errors.ts';
import { packageRoot } from '../../src/support/package-root.ts';
import { cli, open, read, write } from '../support/easie.ts';

describe('menu IDs', () => {
  it("are the report's decimals", () => {
    expect([[1], [1, 1], [1, 2]].map(idOf)).toEqual([1, 33, 65]);
    expect(idBits(65)).toBe('00010 00001');
  });

  it('decode to their positions, up to 32 items on six levels', () => {
    const position = fc.array(fc.oneof(fc.integer({ min: 1, max: 32 }), fc.constant(32)), {
      minLength: 1,
      maxLength: 6,
    });
    fc.assert(
      fc.property(position, (places) => positionOf(idOf(places)).join() === places.join()),
      { seed: 5, numRuns: 3000 },
    );
  });
});

describe('any sequence of tree edits', () => {
  const label = fc.oneof(
    fc.constantFrom('33 x', '# a', 'a : b', 'Å "q"', "it's", '$1'),
    fc.string({ minLength: 1 }),
  );
  const step = fc.record({
    verb: fc.constantFrom('ADD', 'ADD', 'ADD', 'ADD', 'SET', 'MOVE', 'DEL', 'PASTE'),
    from: fc.nat(),
    parent: fc.nat(),
    place: fc.nat(),
    label,
    command: fc.option(fc.constantFrom('HELP', 'C a : "b" :', "S echo '\\'"), { nil: undefined, freq: 2 }),
  });

  /** Turns random numbers into edits at places that the tree has. */
  function editsFor(items, { verb, from, parent, place, label, command }) {
    const all = flatten(items);
    const branches = [
      { node: { children: items }, position: [] },
      ...all.filter(({ node }) => node.children),
    ];
    const branch = branches[parent % branches.length];
    const to = [...branch.position, (place % (branch.node.children.length + 1)) + 1];
    const position = all[from % all.length]?.position;
    if (verb === 'ADD' || !position) return [{ verb: 'ADD', position: to, label, command }];
    return verb === 'PASTE'
      ? additionsOf(nodeAt(items, position), to)
      : [{ verb, position, to, label, command }];
  }

  function unlessRefused(action) {
    try {
      action();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }

  it('saves and loads to the same tree, with unique IDs', () => {
    const property = fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      let items = [];
      for (const next of steps) {
        unlessRefused(() => {
          items = editsFor(items, next).reduce(edited, items);
        });
      }
      const text = formatMenu({ description: 'd', items });
      expect(parseMenu(text, 'f')).toMatchObject({ description: 'd', items });
      const ids = flatten(items).map(({ position }) => idOf(position));
      expect(new Set(ids).size).toBe(ids.length);
    });
    fc.assert(property, { seed: 6, numRuns: 300 });
  });

  it('with undos and saves among them, reaches the file through MENU commands', async () => {
    const easie = await open();
    let count = 0;
    const property = fc.asyncProperty(
      fc.array(fc.oneof(step, step, fc.constantFrom('undo', 'redo', 'save')), { maxLength: 16, size: 'max' }),
      async (steps) => {
        const draft = new MenuDraft(`M${count++}`, easie.executive);
        draft.apply({ verb: 'ADD', position: [1], label: 'first' });
        await draft.save();
        for (const next of steps) {
          if (next === 'save') await draft.save();
          else
            unlessRefused(() =>
              typeof next === 'string' ? draft[next]() : draft.apply(...editsFor(draft.items, next)),
            );
        }
        await draft.save();
        expect(parseMenu(read(`home/${draft.name}.MENU`), 'f').items).toEqual(draft.items);
        await easie.run(`RM MENU ${draft.name}`);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 25 });
  });
});

describe('MENU', () => {
  it("writes the paper's layout, and renumbers on every change", async () => {
    const easie = await open();
    await easie.run(
      'MENU ADD m 1 "Run"',
      'MENU ADD m 1.1 "Box" "EX APPL BOX"',
      'MENU ADD m 1.1 "Shaft" "EX APPL SHAFT"',
    );
    expect(read('home/m.MENU')).toBe('1 Run :\n33 Shaft\nEX APPL SHAFT\n65 Box\nEX APPL BOX\n');
    await easie.run('MENU ADD m 1 First', 'MENU MOVE m 2.2 1.1', 'MENU DEL m 2.1', 'MENU SET m 2 Empty');
    expect(read('home/m.MENU')).toBe('1 First :\n33 Box\nEX APPL BOX\n2 Empty :\n');
    expect(await easie.says('UNDO', 'UNDO', 'MENU LIST m')).toMatch(
      /2.1 +Shaft +ID 34 = 00001 00010 +EX APPL SHAFT/,
    );
  });

  it('refuses a seventh level, a 33rd item, a gap, a child of a leaf and an unknown command', async () => {
    const easie = await open();
    for (let level = 1; level <= 6; level++)
      await easie.run(`MENU ADD m ${Array(level).fill(1).join('.')} Level`);
    for (let item = 2; item <= 32; item++) await easie.run(`MENU ADD m ${item} Item HELP`);
    expect(await easie.fails('MENU ADD m 1.1.1.1.1.1.1 X')).toMatch(/at most 6 levels/);
    expect(await easie.fails('MENU ADD m 5 X')).toMatch(/at most 32 items/);
    expect(await easie.fails('MENU ADD m 1.3 X')).toMatch(/gap; the next is 1.2/);
    expect(await easie.fails('MENU ADD m 2.1 X')).toMatch(/is a leaf/);
    expect(await easie.fails('MENU MOVE m 1 1.1.1')).toMatch(/into itself/);
    expect(await easie.fails('MENU ADD m 1.1 X "SHWO x"')).toMatch(/Did you mean SHOW/);
  });

  it.each([
    ['1 A :\n1 B :\n', /m.MENU:2: The ID 1 is on line 1 too/],
    ['1 A\n2 B :\n', /m.MENU:1: A needs a command/],
    ['1 A :\n34 B\nHELP\n', /m.MENU:2: The ID 34 puts B under 2/],
    ['A :\n', /m.MENU:1: An item starts with its ID/],
    ['1 A\nHELP\n\n2 B\nFROB\n', /m.MENU:5: No command FROB/],
  ])('checks %j before it runs', async (text, message) => {
    write('home/m.MENU', text);
    expect(await (await open()).fails('EX MENU m')).toMatch(message);
  });

  it('saves under a new name if the menu was changed elsewhere', async () => {
    const easie = await open();
    const draft = new MenuDraft('m', easie.executive);
    draft.apply({ verb: 'ADD', position: [1], label: 'Mine' });
    await (await open()).run('MENU ADD m 1 Theirs');
    expect(await draft.save()).toMatch(/saved as m_2/);
    expect([read('home/m.MENU'), read('home/m_2.MENU')]).toEqual(['1 Theirs :\n', '1 Mine :\n']);
  });

  it('runs the same in plain mode as a tree and as the procedure that it writes', async () => {
    await (await open()).run('MENU PROC DESIGN CLASSIC');
    for (const name of ['DESIGN', 'CLASSIC']) {
      const { stdout, exitCode } = await cli(['--ade', name], {
        input: '7\n2\nR\n1\n5\n2\nR\nR\n7\n2\nR\nX\n',
      });
      expect([exitCode, stdout]).toEqual([0, expect.stringMatching(/box.volume = 35.314667 ft\^3/)]);
    }
  });
});

describe('the shipped menus', () => {
  const design = () =>
    parseMenu(read(join(packageRoot, 'menus/DESIGN.MENU')), 'DESIGN').commands.map(({ command }) => command);

  it('reach every built-in program from DESIGN', () => {
    expect(design()).toEqual(expect.arrayContaining(BUILT_INS.map(({ name }) => `EX APPL ${name}`)));
  });

  it('send only commands and names that exist', async () => {
    const { executive, run } = await open();
    await run('CHK PROC SHAFT', 'CHK PROC EXMENU');
    const sent = [
      ...design(),
      ...flatten(CCE_MENU).flatMap(({ node }) => node.command ?? []),
      ...UTILITIES.flatMap(({ items }) => items.map(([, command]) => command)),
    ];
    expect(
      sent.flatMap((command) => commandFault(command, executive) ?? nameDoubt(command, executive) ?? []),
    ).toEqual([]);
    expect(CCE_MENU.map(({ label }) => label)).toEqual([
      'Tools',
      'Open',
      'Retrieve',
      'Update',
      'Organize',
      'Execute',
      'Print',
      'List',
    ]);
    expect([UTILITIES.length, UTILITIES[1].items.length]).toEqual([7, 28]);
  });
});
