const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { SITE_MODULE } = require("./derived-files");

writeFileSync(join(__dirname, "../docs/reference.md"), require(SITE_MODULE).referencePage());
