#!/usr/bin/env node
(()=>{"use strict";const s=require("../shared/index.js");(0,s.runMain)(process,e=>(0,s.runCli)(process.argv.slice(2),e)),module.exports={}})();
