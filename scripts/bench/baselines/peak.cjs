// Preloaded for one extra run of each case, to report its peak memory in KiB.
const { existsSync, readFileSync, writeSync } = require('node:fs');

// On Linux, maxRSS starts at the size of the process that started this one.
const STATUS = '/proc/self/status';

process.on('exit', () => {
  const own = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))?.[1];
  writeSync(3, String(own || process.resourceUsage().maxRSS));
});
