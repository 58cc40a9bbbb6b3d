// Jest would load the product and its libraries anew for each test file, and run them unoptimized each time. Here each
// process loads them once. Modules under test/ are still fresh for each file; a test that changes a module of the
// product, or a global, must put it back.
const path = require('node:path');
const { default: Runtime } = require('jest-runtime');

const TESTS = path.join(__dirname, '..') + path.sep;
const isOfTests = (from, name) => name.startsWith('.') && path.resolve(from, '..', name).startsWith(TESTS);

let lasting;

module.exports = class extends Runtime {
  constructor(...settings) {
    super(...settings);
    lasting ??= new Runtime(...settings);
  }

  requireModuleOrMock(from, name) {
    const isShared = from.startsWith(TESTS) && !isOfTests(from, name);
    return isShared ? lasting.requireModuleOrMock(from, name) : super.requireModuleOrMock(from, name);
  }
};
