#!/usr/bin/env node
// This file keeps to what every Node can parse, so that an old one is told so.
function fail(message) {
  console.error('ecslint: error: ' + message);
  // Node's own exit code for a crash is 1, which here would mean findings.
  process.exit(2);
}

var root = require('path').dirname(__dirname);
var version = process.versions.node.split('.').map(Number);
var isSupported = version[0] === 20 ? version[1] >= 19 : version[0] === 22 ? version[1] >= 3 : version[0] > 22;
if (!isSupported) fail('this is Node.js ' + process.versions.node + '. ecslint needs 20.19, or 22.3 or later.');
if (!require('fs').existsSync(root + '/dist/launch.js')) fail('this copy is not built. Run `npm ci` in ' + root);
try {
  require('../dist/launch.js');
} catch (error) {
  fail('the copy in ' + root + ' does not start. Install it again. ' + String(error).split('\n')[0]);
}
