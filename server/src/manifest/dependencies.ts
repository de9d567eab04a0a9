import { isAbsolutePath } from "../files/uris";
import { removeItem } from "../format/items";
import { spellName } from "../zon/names";
import { changeTo, excerpt, type ProblemList } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { fieldValue } from "../zon/syntax/navigate";
import { Flag, type Node, type Tree } from "../zon/syntax/tree";
import { isUrl, textOf } from "./reader";
import { checkUrl } from "./url/check-url";

/** `field` is an entry of `.dependencies`. */
export function checkDependency(tree: Tree, field: Node, problems: ProblemList): void {
  const dependency = tree.valueOf(field);
  const [url, path, hash] = ["url", "path", "hash"].map((name) => fieldValue(tree, dependency, name));
  const subject = `The dependency ${excerpt(spellName(nameOf(tree, field)))}`;
  const isComplete = !tree.has(dependency, Flag.Faulty);
  if (url !== undefined && path !== undefined) {
    const message = `${subject} has both \`.url\` and \`.path\`. Keep only one of them.`;
    problems.report("dependency-location", tree.nameSpan(tree.fieldOf(Math.max(url, path))), message);
  } else if (url === undefined && path === undefined && isComplete) {
    const message = `${subject} has neither \`.url\` nor \`.path\`. Add \`.url\` and \`.hash\` for a download, or \`.path\` for a local folder.`;
    problems.report("dependency-location", tree.nameSpan(field), message);
  }
  const withoutHash = hash === undefined || !isComplete ? [] : removeItem(tree, dependency, tree.fieldOf(hash));
  const urlText = textOf(tree, url);
  const isFetchable = !urlText || checkUrl(tree, urlText, path === undefined ? withoutHash : undefined, problems);
  if (url !== undefined && path === undefined && hash === undefined && isComplete && isFetchable) {
    const message = `${subject} has a \`.url\` but no \`.hash\`, so the build will stop. Fetch it with \`zon deps hash\`, or with \`zig fetch --save\` and the URL.`;
    problems.report("missing-hash", tree.nameSpan(tree.fieldOf(url)), message);
  }
  const pathText = textOf(tree, path);
  if (!pathText) return;
  const span = tree.span(pathText.node);
  if (isUrl(pathText.value)) {
    const fixes = url === undefined ? [changeTo(tree.nameSpan(tree.fieldOf(pathText.node)), ".url")] : [];
    problems.report("url-in-path", span, "`.path` is for a local folder. A URL belongs in `.url`.", ...fixes);
    return;
  }
  if (isAbsolutePath(pathText.value)) {
    problems.report(
      "dependency-path",
      span,
      "Zig wants a `.path` that is relative to this file's folder, such as `../lib`, not an absolute one.",
    );
  }
  if (hash !== undefined && url === undefined) {
    const message = `${subject} has a \`.path\`, and Zig refuses a \`.hash\` beside that. Remove the hash.`;
    const fixes = withoutHash.length > 0 ? [{ title: "Remove `.hash`", edits: withoutHash }] : [];
    problems.report("dependency-hash", tree.nameSpan(tree.fieldOf(hash)), message, ...fixes);
  }
}
