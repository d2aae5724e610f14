#!/usr/bin/env node
import { run } from './run.js';
import { Terminal } from './terminal.js';

const terminal = new Terminal();
void run(process.argv.slice(2), terminal).then((status) => terminal.exit(status));
