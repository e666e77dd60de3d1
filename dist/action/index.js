(()=>{"use strict";const e=require("../shared/index.js");(0,e.runMain)(process,e.runAction),module.exports={}})();
