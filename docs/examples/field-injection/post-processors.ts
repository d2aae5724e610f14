import { doWithFields, findMergedAnnotation, hasAnnotation, setField } from 'annolens';
import { InjectLogger, Setting } from './annotations.js';
import { nameOf } from './name-of.js';

export type PostProcessor = (target: object) => void;
export type Logger = (message: string) => void;

export function settingsProcessor(settings: Readonly<Record<string, unknown>>): PostProcessor {
  return (target) =>
    doWithFields(target, (field) => {
      const setting = findMergedAnnotation(field, Setting);
      if (!setting) return;
      const key = setting.key || String(field.name);
      if (Object.hasOwn(settings, key)) setField(field, target, settings[key]);
      else if (setting.required) throw new Error(`${nameOf(target)} needs the setting '${key}'`);
    });
}

export function loggerProcessor(write: (line: string) => void): PostProcessor {
  return (target) => {
    const logger: Logger = (message) => write(`[${nameOf(target)}] ${message}`);
    // The same call writes instance, static and #private fields.
    doWithFields(
      target,
      (field) => setField(field, target, logger),
      (field) => hasAnnotation(field, InjectLogger),
    );
  };
}
