/** A leaf has a command, and a branch has children. */
export interface MenuItem {
  readonly label: string;
  readonly command?: string;
  readonly children?: readonly MenuItem[];
}
