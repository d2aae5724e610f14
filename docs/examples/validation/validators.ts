import type { Validator } from './constraint.js';

// Only the first objects to a missing value, so that the others also suit optional fields.

export class RequiredValidator implements Validator {
  check(value: unknown) {
    return value === undefined || value === null ? 'is required' : undefined;
  }
}

export class LengthValidator implements Validator {
  check(value: unknown, { min, max }: { min: number; max: number }) {
    return text(value, ({ length }) => length >= min && length <= max, `must have ${min} to ${max} characters`);
  }
}

export class PatternValidator implements Validator {
  check(value: unknown, { regexp, message }: { regexp: RegExp; message: string }) {
    return text(value, (each) => each.search(regexp) >= 0, message);
  }
}

export class EmailDomainValidator implements Validator {
  check(value: unknown, { value: domains }: { value: readonly string[] }) {
    const isAllowed = (address: string) => domains.includes(/^[^@]+@(.+)$/.exec(address.toLowerCase())?.[1] ?? '');
    return text(value, isAllowed, `must be an address at ${domains.join(' or ')}`);
  }
}

function text(value: unknown, isValid: (text: string) => boolean, message: string) {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'string') return 'must be text';
  return isValid(value) ? undefined : message;
}
