// Jest's own sandbox reads every global, such as Math or Object, through a proxy, which makes code several times slower.
// This one is the same with an ordinary global object.
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

// Jest also compiles every module anew for each test file. A compiled script can run in any context, so each process
// keeps its scripts, and each file still gets modules of its own.
const scripts = new Map();
const { compileFunction } = vm;
vm.compileFunction = (source, parameters, options) => {
  if (!options?.parsingContext) return compileFunction(source, parameters, options);
  const { filename, parsingContext } = options;
  if (scripts.get(filename)?.source !== source) {
    const wrapped = `(function (${parameters.join(', ')}) {\n${source.replace(/^#!/, '//')}\n})`;
    scripts.set(filename, { source, script: new vm.Script(wrapped, { filename, lineOffset: -1 }) });
  }
  return scripts.get(filename).script.runInContext(parsingContext);
};

module.exports = class extends TestEnvironment {
  constructor(...args) {
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
    try {
      super(...args);
    } finally {
      vm.createContext = createContext;
    }
  }
};
