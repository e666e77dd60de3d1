// The entry of the code that the action and the command share. Its chunks go to dist/shared/.
export { runAction } from '../src/action/run.js';
export { runCli } from '../src/cli/run.js';
export { runMain } from '../src/system/host.js';
