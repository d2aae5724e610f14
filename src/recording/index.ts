// Records signatures in a file's text. The hosts in src/plugin, src/register and src/cli call it.
export { addSignatures, type SignatureMap, type SignedCode, type SignedFile, signFile } from './add-signatures.js';
export { checkSignatureOptions, type SignatureOptions } from './options.js';
export { requirePeer } from './peers.js';
export { forgetFiles } from './subject.js';
