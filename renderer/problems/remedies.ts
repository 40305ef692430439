import type { Cause } from '../../shared/causes.ts';

export interface Remedy {
  title: string;
  advice: string;
  /** What Vitrine can do for the whole group. */
  action?: 'locate' | 'reread';
}

export const REMEDIES: Record<Cause, Remedy> = {
  damaged: {
    title: 'Damaged files',
    advice: 'Nothing in them could be read. Restore them from a backup, or save them again.',
  },
  unreadable: {
    title: "Files that can't be opened",
    advice: 'Check their permissions, and that no other program holds them.',
    action: 'reread',
  },
  'too-large': {
    title: 'Files past a limit',
    advice: 'They need too much time or memory. Split or simplify them.',
    action: 'reread',
  },
  'partly-read': {
    title: 'Partly read files',
    advice: 'What was whole is shown, and can be exported. Details says what was lost.',
  },
  'missing-companion': {
    title: 'Missing material or data files',
    advice: 'Part of each model is in another file, such as an .mtl or a .bin. Say where it is.',
    action: 'locate',
  },
  'missing-texture': {
    title: 'Missing textures',
    advice: 'Choose the folder that they are in, or add it as a search folder.',
    action: 'locate',
  },
  'unreadable-texture': {
    title: "Textures that can't be shown",
    advice: 'The Textures tab says why. Convert them to PNG, or locate other copies.',
    action: 'locate',
  },
  'ambiguous-texture': {
    title: 'Textures with several candidates',
    advice: 'The first is used. Keep it or choose another in the Textures tab.',
    action: 'locate',
  },
  unsupported: {
    title: 'Unsupported formats',
    advice: 'They can be tagged and found. For a 3D view, save them as glTF in their own program.',
  },
  duplicate: {
    title: 'Identical copies',
    advice:
      'Details lists the copies of each. Their textures may differ, so look before you delete.',
  },
};
