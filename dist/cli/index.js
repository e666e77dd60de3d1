#!/usr/bin/env node
(()=>{"use strict";const e=require("../shared/index.js");(0,e.runCli)(process.argv.slice(2),(0,e.hostOf)(process)).then(e=>process.exitCode=e),module.exports={}})();
