import { readFileSync } from 'node:fs';
import { loggerProcessor, settingsProcessor } from './post-processors.js';
import { Archive, Mailer, Sessions } from './services.js';

const settings = readFileSync(new URL('settings.json', import.meta.url), 'utf8');
const processors = [settingsProcessor(JSON.parse(settings)), loggerProcessor(console.log)];

for (const service of [new Mailer(), new Archive(), new Sessions()]) {
  for (const processor of processors) processor(service);
  service.describe();
}
