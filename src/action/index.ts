import { exitWhenIdle, hostOf } from '../system/host.js';
import { runAction } from './run.js';

void runAction(hostOf(process)).then((code) => exitWhenIdle(process, code));
