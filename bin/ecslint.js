#!/usr/bin/env node
try {
  require.resolve('../dist/launch.js');
} catch {
  console.error(`ecslint: error: this copy is not built. Run \`npm ci\` in ${require('node:path').dirname(__dirname)}`);
  process.exit(2);
}
require('../dist/launch.js');
