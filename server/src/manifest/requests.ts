import { removeItem } from "../format/items";
import { intendedAmong, suggestionFor } from "../types/typos";
import type { BuildScript } from "../zig/build/build-script";
import { spellName, whyUnwritable } from "../zon/names";
import { changeTo, excerpt, type Problem, type ProblemList, problem } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf, fieldValue, headOf } from "../zon/syntax/navigate";
import { Kind, ROOT, type Tree } from "../zon/syntax/tree";
import { dependenciesOf } from "./reader";
import type { Version } from "./versions";
import { predates } from "./versions";

/** Warns of each dependency that build.zig asks for and the manifest does not have. */
export function checkRequests(tree: Tree, { requested }: BuildScript, problems: ProblemList): void {
  if (tree.hasErrors || tree.kind(ROOT) !== Kind.Struct) return;
  const dependencies = fieldValue(tree, ROOT, "dependencies");
  const declared = new Map(
    Array.from(dependencies === undefined ? [] : fieldsOf(tree, dependencies), (field) => [nameOf(tree, field), field]),
  );
  const locations = new Map(requested.map(({ name, location }) => [name, location]));

  for (const [name, file] of locations) {
    if (problems.enoughWarnings) break;
    if (declared.has(name) || whyUnwritable(name)) continue;
    const unused = [...declared.keys()].filter((known) => !locations.has(known));
    const meant = suggestionFor(name, unused) ?? intendedAmong(name, [...declared.keys()]);
    const field = meant === undefined ? undefined : declared.get(meant);
    const whole = dependencies === undefined ? headOf(tree, ROOT) : tree.nameSpan(tree.fieldOf(dependencies));
    const span = field === undefined ? whole : tree.nameSpan(field);
    const advice =
      meant === undefined ? "Add it, for example with `zig fetch --save`." : `Is ${excerpt(spellName(meant))} meant?`;
    const message = `build.zig asks for the dependency ${excerpt(name)}, which this manifest does not have. ${advice}`;
    const fixes = meant !== undefined && unused.includes(meant) ? [changeTo(span, spellName(name))] : [];
    const related = { start: 0, end: 0, message: "It is asked for here", file };
    problems.add(problem("undeclared-dependency", span, message, { fixes, related }));
  }
}

/** Before Zig 0.17, `b.dependency` panics on a lazy dependency, fetched or not. */
export function checkLazyRequests(tree: Tree, { requested }: BuildScript, zig: Version | undefined): Problem[] {
  if (zig && !predates({ ...zig, isPrerelease: false }, 17)) return [];
  const eager = new Map(
    requested.flatMap(({ name, location, isLazily }) => (isLazily ? [] : [[name, location] as const])),
  );
  return dependenciesOf(tree).flatMap(({ name, field, lazy }) => {
    const file = eager.get(name);
    if (lazy === undefined || !file) return [];
    const message = `build.zig asks for the lazy dependency ${excerpt(name)} with \`b.dependency\`, which panics before Zig 0.17. Call \`b.lazyDependency\` there, or remove \`.lazy\`.`;
    const edits = tree.hasErrors ? [] : removeItem(tree, tree.valueOf(field), tree.fieldOf(lazy));
    const fixes = edits.length > 0 ? [{ title: "Remove `.lazy`", edits }] : [];
    return problem("lazy-dependency", tree.span(tree.fieldOf(lazy)), message, {
      fixes,
      related: { start: 0, end: 0, message: "It is asked for here", file },
    });
  });
}
