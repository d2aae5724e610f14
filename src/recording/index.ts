// Records signatures in a file's text. The hosts in src/plugin, src/register and src/cli call it.
export { addSignatures } from './add-signatures.js';
export { checkSignatureOptions, type SignatureOptions } from './options.js';
export { requirePeer } from './peers.js';
export { type SignedFile, signFile } from './sign-file.js';
export type { SignedCode } from './signed-code.js';
export { forgetFiles } from './subject.js';
