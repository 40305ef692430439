/** The formats whose files are listed, and can be labelled, but are not read. */
export type UnreadFormat = 'blend';
