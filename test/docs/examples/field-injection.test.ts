import { expect, test } from 'vitest';
import { Setting } from '../../../docs/examples/field-injection/annotations.js';
import { nameOf } from '../../../docs/examples/field-injection/name-of.js';
import { loggerProcessor, settingsProcessor } from '../../../docs/examples/field-injection/post-processors.js';
import { Archive, Mailer, Sessions } from '../../../docs/examples/field-injection/services.js';

function describeWith(service: { describe(): void }, settings: Record<string, unknown>): string[] {
  const lines: string[] = [];
  settingsProcessor(settings)(service);
  loggerProcessor((line) => lines.push(line))(service);
  service.describe();
  return lines;
}

test('fills instance fields by value or by key, and keeps the initial value of an optional one', () => {
  expect(describeWith(new Mailer(), { 'mail.host': 'relay', 'mail.port': 25 })).toEqual([
    '[mail] sends through relay:25, with 3 retries',
  ]);
});

test('a setting of 0 counts as given', () => {
  const mailer = new Mailer();
  settingsProcessor({ 'mail.host': 'relay', 'mail.port': 25, 'mail.retries': 0 })(mailer);
  expect(mailer.retries).toBe(0);
});

test("fills a static field, and a bare @Setting by the field's name", () => {
  expect(describeWith(new Archive(), { folder: 'old' })).toEqual(['[cold-storage] writes to old']);
});

test('fills #private fields, those of a superclass too', () => {
  class ShortSessions extends Sessions {}
  expect(describeWith(new ShortSessions(), { 'sessions.minutes': 5 })).toEqual([
    '[ShortSessions] expire after 5 minutes',
  ]);
});

test('names a missing setting', () => {
  expect(() => settingsProcessor({ 'mail.host': 'relay' })(new Mailer())).toThrow("mail needs the setting 'mail.port'");
});

test('mirrors that disagree are refused', () => {
  expect(() => Setting({ key: 'a', value: 'b' })).toThrow(/@Setting.*'a'/);
});

test('a subclass inherits the name, and may change the content of the static field', () => {
  class BulkMailer extends Mailer {}
  class WarmArchive extends Archive {
    static override readonly id = 'warm-storage';
  }
  expect([new BulkMailer(), new WarmArchive(), new Archive()].map(nameOf)).toEqual([
    'mail',
    'warm-storage',
    'cold-storage',
  ]);
});
