#!/usr/bin/env node
import { exitWhenIdle, hostOf } from '../system/host.js';
import { runCli } from './run.js';

void runCli(process.argv.slice(2), hostOf(process)).then((code) => exitWhenIdle(process, code));
