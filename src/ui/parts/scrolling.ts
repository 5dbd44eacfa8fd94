import type { Binding } from '../layer.ts';

/** The keys that scroll text. `scroll` takes lines, positive toward the end. */
export function scrollBindings(scroll: (lines: number) => void, page: number): Binding[] {
  return [
    { keys: ['up', 'k'], description: 'Scroll up', hint: ['↑↓', 'scroll'], run: () => scroll(-1) },
    { keys: ['down', 'j'], description: 'Scroll down', run: () => scroll(1) },
    {
      keys: ['pageup', 'b'],
      description: 'Scroll up a page',
      hint: ['PgUp/PgDn', 'page'],
      run: () => scroll(-page),
    },
    { keys: ['pagedown', ' '], description: 'Scroll down a page', run: () => scroll(page) },
    { keys: ['home', 'g'], description: 'Go to the start', run: () => scroll(-Infinity) },
    { keys: ['end', 'G'], description: 'Go to the end', run: () => scroll(Infinity) },
  ];
}
