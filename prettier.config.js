module.exports = {
  singleQuote: true,
  printWidth: 120,
  // Examples in the manual are laid out to be read at a glance.
  overrides: [{ files: '*.md', options: { embeddedLanguageFormatting: 'off' } }],
};
