import { InjectLogger, Name, Setting } from './annotations.js';
import type { Logger } from './post-processors.js';

@Name('mail')
export class Mailer {
  @Setting('mail.host') host!: string;
  @Setting({ key: 'mail.port' }) port!: number;
  @Setting({ key: 'mail.retries', required: false }) retries = 3;
  @InjectLogger log!: Logger;

  describe() {
    this.log(`sends through ${this.host}:${this.port}, with ${this.retries} retries`);
  }
}

export class Archive {
  @Name static readonly id: string = 'cold-storage';
  @InjectLogger static log: Logger;
  @Setting folder!: string;

  describe() {
    Archive.log(`writes to ${this.folder}`);
  }
}

export class Sessions {
  @Setting('sessions.minutes') #minutes!: number;
  @InjectLogger #log!: Logger;

  describe() {
    this.#log(`expire after ${this.#minutes} minutes`);
  }
}
