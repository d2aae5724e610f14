// new-process.cjs, by `import`. That file is required here, since importing CommonJS would warm Node's reader of it.
import { createRequire } from 'node:module';

await createRequire(import.meta.url)('./new-process.cjs')((name) => import(name));
