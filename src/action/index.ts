import { runMain } from '../system/host.js';
import { runAction } from './run.js';

void runMain(process, runAction);
