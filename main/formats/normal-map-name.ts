const NORMAL_MAP_NAME =
  /(normal|nrm|(norm(map)?|[-_ ](nor|nm|nml|nmap|ddn))(?![a-z])|[-_ ]n\.)[^\\/]*$/i;
/** The pattern's time grows with the square of the text, and a path may be a whole `data:` URI. */
const LONGEST_FILE_NAME = 255;

/** Many programs put a normal map where heights belong, and only its name shows it. */
export function isNamedAsNormalMap(path: string): boolean {
  return NORMAL_MAP_NAME.test(path.slice(-LONGEST_FILE_NAME));
}
