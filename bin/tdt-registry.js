#!/usr/bin/env node
require('./ensure-built.js').ensureBuilt();
require('../dist/src/cli/main.js');
