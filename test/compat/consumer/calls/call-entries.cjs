// Calls something real in each entry point. The caller has loaded them in its own way.
const { mkdtempSync } = require('node:fs');
const { join } = require('node:path');
const { Readable } = require('node:stream');
const { runInThisContext } = require('node:vm');

/** Signs a class, runs it, and reads its field's type. */
function signedField({ plugin, signatures }) {
  try {
    const { code } = plugin.addSignatures('(class { count = 1 })', join(__dirname, 'row.js'), { all: __dirname });
    return signatures.getAllFieldSignatures(runInThisContext(code))[0].type.name;
  } catch (error) {
    return error.code ?? error;
  }
}

/** `own` is the class in `service`, as the caller's own module system gives it. */
exports.callEntries = async ({ core, designTypes, metadata, scan, io, reader, plugin, signatures }, service, own) => {
  const { Service, Users } = own;
  const scanned = await scan.scanClasses(service, { cwd: __dirname, include: scan.annotatedWith(Service) });
  const folder = mkdtempSync(join(__dirname, 'copy-'));
  await io.copyRecursively(join(__dirname, service), join(folder, service));
  return {
    annotation: { ...core.findMergedAnnotation(class extends Users {}, Service) },
    returnType: designTypes.getReturnType(core.getMethod(Users, 'list')) === Array,
    metadata: [
      metadata.getOwnMetadata(Users, 'roles'),
      core.findMergedAnnotation(class extends Users {}, metadata.fromMetadata('roles'))?.value,
    ],
    scanned: scanned.map(({ exportName, value }) => [exportName, value === Users]),
    byName: (await scan.forName(`${join(__dirname, service)}#Users`)) === Users,
    text: await io.copyToString(Readable.from([Buffer.from('héllo')])),
    copied: (await io.findResources('*', { cwd: folder })).length,
    deleted: await io.deleteRecursively(folder),
    hasSignature: signatures.hasSignature(Users),
    hosts: Object.keys(plugin.default).filter((host) => plugin.default[host] === plugin[host]),
    signed: signedField({ plugin, signatures }),
    read: await reader.readClasses('unrun.ts', { cwd: __dirname }).then(
      (entries) => entries.map(({ value }) => ({ ...core.findMergedAnnotation(value, core.Order) })),
      (error) => error.code,
    ),
  };
};

exports.EXPECTED = {
  annotation: { value: 'users' },
  returnType: true,
  metadata: [['admin'], ['admin']],
  scanned: [['Users', true]],
  byName: true,
  text: 'héllo',
  copied: 1,
  deleted: true,
  hasSignature: false,
  hosts: ['vite', 'esbuild', 'rolldown', 'rollup', 'webpack'],
  signed: process.env.HAS_PEERS ? 'number' : 'DEPENDENCY_MISSING',
  read: process.env.HAS_PEERS ? [{ value: 3 }] : 'DEPENDENCY_MISSING',
};
