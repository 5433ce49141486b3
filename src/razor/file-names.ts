export function isRazorFile(path: string): boolean {
  return /\.(razor|cshtml)$/i.test(path);
}

/** The other Razor files are MVC views and Razor Pages, both called views here. */
export function isComponentFile(path: string): boolean {
  return /\.razor$/i.test(path);
}

/** Its directives apply to the files of its kind in its folder and below. */
export function isImportsFile(path: string): boolean {
  return /(?:^|[\\/])(?:_Imports\.razor|_ViewImports\.cshtml)$/i.test(path);
}
