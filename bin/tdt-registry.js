#!/usr/bin/env node
require('./ensure-built.js').ensureBuilt();
// npm runs scripts in the package's folder, but paths are meant from where the user stands.
if (process.env.npm_package_name === 'tdt-registry' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
// Otherwise graphql-js makes slow development checks on every value.
process.env.NODE_ENV ??= 'production';
require('../dist/src/app/cli/main.js');
