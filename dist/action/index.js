(()=>{"use strict";const e=require("../shared/index.js");(0,e.runAction)((0,e.hostOf)(process)).then(e=>process.exitCode=e),module.exports={}})();
