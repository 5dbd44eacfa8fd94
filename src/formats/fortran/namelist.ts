export type { NamelistCell } from './namelist-constants.ts';
export { type NamelistGroup, type NamelistItem, parseNamelists } from './namelist-items.ts';
export { formatNamelist, type NamelistAssignment } from './namelist-output.ts';
export { patchNamelist } from './namelist-patch.ts';
export { type NamelistName, removeFromNamelist } from './namelist-removal.ts';
export { looksLikeNamelist } from './namelist-syntax.ts';
