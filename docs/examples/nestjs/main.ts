import type { INestApplication } from '@nestjs/common';
import { start } from './app.js';
import { ReflectorGuard } from './reflector-guard.js';
import { MetadataGuard, RolesGuard } from './roles-guard.js';

async function statuses(app: INestApplication, path: string): Promise<string> {
  const url = (await app.getUrl()) + path;
  const status = async (role: string) => (await fetch(url, { method: 'HEAD', headers: { 'x-role': role } })).status;
  return `${await status('member')} / ${await status('admin')}`;
}

const apps = await Promise.all([ReflectorGuard, MetadataGuard, RolesGuard].map(start));
const reports = ['open', 'composed', 'overridden', 'wrapped', 'bound', 'untraceable'].map((name) => `/reports/${name}`);

// /reports/wrapped is open under fromMetadata too: its wrapper dropped the function that had the metadata.
console.log('Status for member / admin   Reflector     fromMetadata  annotation');
for (const path of [...reports, '/settings', '/settings/theme'])
  console.log(path.padEnd(27), (await Promise.all(apps.map((app) => statuses(app, path)))).join('     '));

await Promise.all(apps.map((app) => app.close()));
