// Generates Zig types, with values that mostly fit them.
const STRAY = [
  "1",
  "-1",
  "300",
  "1.5",
  "2.0",
  "'a'",
  "'€'",
  "true",
  "null",
  "inf",
  '"s"',
  ".a",
  ".zz",
  ".{}",
  ".{1}",
  ".{ 1, 2 }",
  ".{ .a = 1 }",
  ".{ .zz = 1 }",
];
const NAMES = ["a", "b", "type", '@"c d"', "e"];

/** A Zig type, and a maker of values that mostly fit it. `declare` adds a constant to the imported file. */
function randomType(random, depth, declare, mayBeOptional = true) {
  const inner = (optional) => randomType(random, depth - 1, declare, optional);
  const made = (source, fitting) => ({ source, value: () => (random.chance(0.07) ? random.pick(STRAY) : fitting()) });
  const tuple = (items) => `.{ ${items.join(", ")} }`;
  const near = (count) => Math.max(0, count + (random.chance(0.1) ? random.pick([-1, 1]) : 0));
  const names = NAMES.slice(random.below(3), 3 + random.below(3));
  switch (random.below(depth > 0 ? 14 : 5)) {
    case 0: {
      const bits = random.pick([0, 1, 7, 8, 21, 64, 65, 200]);
      const isSigned = bits > 0 && random.chance(0.5);
      const top = 2n ** BigInt(isSigned ? bits - 1 : bits);
      return made(`${isSigned ? "i" : "u"}${bits}`, () =>
        String(random.pick([0n, 0n, top - 1n, top - 1n, top, isSigned ? -top : 0n, -top - 1n])),
      );
    }
    case 1:
      return made(random.pick(["f16", "f32", "f64", "f80", "f128"]), () =>
        random.pick(["1", "1.5", "-inf", "nan", "'a'", "1e99"]),
      );
    case 2:
      return made("bool", () => "true");
    case 3:
      return made("[]const u8", () => random.pick(['"text"', "\\\\text\n", ".{ 1, 'a' }"]));
    case 4:
      return made(`enum { ${names} }`, () => `.${random.pick(names)}`);
    case 5: {
      const child = inner(false);
      return mayBeOptional ? made(`?${child.source}`, () => (random.chance(0.3) ? "null" : child.value())) : child;
    }
    case 6: {
      const child = inner(mayBeOptional);
      return made(`*const ${child.source}`, child.value);
    }
    case 7: {
      const item = inner();
      const length = random.below(3);
      const prefix = random.pick(["[]const ", `[${length}]`]);
      return made(prefix + item.source, () => tuple(random.times(near(length), item.value)));
    }
    case 8:
      return made("@Vector(2, i8)", () => tuple(random.times(near(2), () => random.pick(["1", "-128", "127", "128"]))));
    case 9: {
      const items = random.times(1 + random.below(3), () => inner());
      return made(`struct { ${items.map(({ source }) => source)} }`, () =>
        tuple(items.slice(0, near(items.length)).map((item) => item.value())),
      );
    }
    case 10: {
      const cases = names.map((name) => ({ name, payload: random.chance(0.4) ? undefined : inner() }));
      const source = cases.map(({ name, payload }) => (payload ? `${name}: ${payload.source}` : name));
      return made(`union(enum) { ${source} }`, () => {
        const { name, payload } = random.pick(cases);
        return Boolean(payload) === random.chance(0.9) ? `.{ .${name} = ${payload?.value() ?? 1} }` : `.${name}`;
      });
    }
    case 11: {
      const aliased = inner(mayBeOptional);
      return made(`lib.${declare(aliased.source)}`, aliased.value);
    }
    default: {
      const fields = names.map((name) => ({ name, type: inner(), hasDefault: random.chance(0.3) }));
      const source = fields.map(
        ({ name, type, hasDefault }) => `${name}: ${type.source}${hasDefault ? " = undefined" : ""}`,
      );
      const value = () => {
        const given = fields
          .filter(({ hasDefault }) => random.chance(hasDefault ? 0.5 : 0.95))
          .map(({ name, type }) => `.${name} = ${type.value()}`);
        return tuple(random.chance(0.15) ? [...given, `.next = ${value()}`] : given);
      };
      return made(`struct { ${source}, next: ?*const @This() = null }`, value);
    }
  }
}

export function typedCase(random) {
  const declarations = [];
  const type = randomType(random, 3, (source) => `T${declarations.push(source) - 1}`);
  const library = `const lib = @This();\n${declarations.map((source, index) => `pub const T${index} = ${source};\n`).join("")}`;
  return { library, type: type.source, value: type.value() };
}

/** The files of a case; `load` is the Zig code that reads `c<index>.zon` as `T`. */
export function filesOf(
  { library, type, value },
  index,
  load = `const x: T = @import("c${index}.zon");\ncomptime { _ = x; }`,
) {
  return {
    [`l${index}.zig`]: library,
    [`c${index}.zig`]: `const lib = @import("l${index}.zig");\nconst T = ${type};\n${load}\n`,
    [`c${index}.zon`]: value,
  };
}
