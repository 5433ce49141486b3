// Stands in for a user's build. `build.json`, in the working folder, says what it does; each call adds a line to `builds.log`.
const fs = require('node:fs');

const read = (name) => (fs.existsSync(name) ? fs.readFileSync(name, 'utf8') : '');
fs.appendFileSync('builds.log', `${process.argv.slice(2).join(' ')}\n`);
const number = read('builds.log').split('\n').length - 1;

for (const { inBuilds, ifHolds = {}, print, at, append, hang, exit } of JSON.parse(read('build.json'))) {
  if (inBuilds && !inBuilds.includes(number)) continue;
  if (!Object.entries(ifHolds).every(([name, text]) => read(name).includes(text))) continue;
  if (print) console.log(at ? `${placeOf(...at)}: ${print}` : print);
  if (append) fs.appendFileSync(...append);
  if (hang) {
    fs.writeFileSync('hanging', String(process.pid));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30_000);
  }
  if (exit) process.exit(exit);
}

function placeOf(name, text) {
  const lines = read(name).slice(0, read(name).indexOf(text)).split('\n');
  return `${name}(${lines.length},${lines.at(-1).length + 1})`;
}
