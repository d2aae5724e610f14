/** Whether one of esbuild's loaders, or of Rolldown's module types, compiles a file. The others take it as data. */
export const isCode = (type: string): boolean => ['js', 'jsx', 'ts', 'tsx'].includes(type);
