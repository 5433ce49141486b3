// Stands in for `yargs/helpers` in the bundle: its other exports load ICU and more, and ecslint uses none of them.
export { default as Parser } from 'yargs-parser';
