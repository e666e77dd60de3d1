#!/usr/bin/env node
import { runMain } from '../system/host.js';
import { runCli } from './run.js';

void runMain(process, (host) => runCli(process.argv.slice(2), host));
