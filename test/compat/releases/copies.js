// Both releases, in one process. The one that `FIRST` names is loaded first, and so makes the store.
const { FIRST, OLD_ENTRY, NEW_ENTRY } = process.env;
const entries = { old: OLD_ENTRY, new: NEW_ENTRY };

/** `old` and `new`, in the order of loading. */
export const copies = {};
for (const name of [FIRST, FIRST === 'old' ? 'new' : 'old']) copies[name] = await import(entries[name]);
