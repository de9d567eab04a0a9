import { type Path, shortPath } from "../zon/names";
import { visible } from "../zon/problems";

/** A path as the conversions' messages name it. */
export function describePlace(path: Path): string {
  return path.length === 0 ? "the top level" : visible(shortPath(path));
}
