// Stands in for `yargs/helpers` in the bundle and the tests. Its other exports load the whole of yargs' platform layer,
// which alone takes longer than Node.js does to start, and ecslint uses none of them.
export { default as Parser } from 'yargs-parser';
