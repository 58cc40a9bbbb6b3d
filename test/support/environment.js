// One sandbox for all the test files of a process, so that runtime.js can load the product into it once.
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

/** Jest's own reads every global, such as Math or Object, through a proxy, which makes code several times slower. */
function withOrdinaryGlobals(settings) {
  const { createContext } = vm;
  vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
  try {
    return new TestEnvironment(...settings);
  } finally {
    vm.createContext = createContext;
  }
}

let sandbox;

module.exports = function environment(...settings) {
  sandbox ??= Object.assign(withOrdinaryGlobals(settings), { teardown() {} });
  // Where jest keeps the last file's tests and reporters.
  for (const key of Object.getOwnPropertySymbols(sandbox.global))
    if (['EVENT_HANDLERS', 'JEST_STATE_SYMBOL'].includes(key.description)) delete sandbox.global[key];
  return sandbox;
};
