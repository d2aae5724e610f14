import type { INestApplication } from '@nestjs/common';
import { start } from './app.js';
import { ReflectorGuard } from './reflector-guard.js';
import { RolesGuard } from './roles-guard.js';

async function statuses(app: INestApplication, path: string): Promise<string> {
  const url = (await app.getUrl()) + path;
  const status = async (role: string) => (await fetch(url, { method: 'HEAD', headers: { 'x-role': role } })).status;
  return `${await status('member')} / ${await status('admin')}`;
}

const [usual, ours] = [await start(ReflectorGuard), await start(RolesGuard)];
const reports = ['open', 'composed', 'overridden', 'wrapped', 'bound', 'untraceable'].map((name) => `/reports/${name}`);

console.log('Status for member / admin'.padEnd(27), 'Reflector'.padEnd(11), 'annolens');
for (const path of [...reports, '/settings', '/settings/theme'])
  console.log(path.padEnd(27), (await statuses(usual, path)).padEnd(11), await statuses(ours, path));

await Promise.all([usual.close(), ours.close()]);
