import { expect, test } from "vitest";
import { enumLiteral, parse, SerializeError, Serializer, StringWriter, stringify, taggedUnion } from "../../server/src";
import { randomDocument } from "../support/documents";
import { batches } from "../support/random";
import { zigSerialize } from "../support/zig";
import { ZIG_MINOR } from "../support/zig-path.mjs";

const zigVersion = ZIG_MINOR >= 17 ? "0.17" : undefined;

/** What `write` puts out, or undefined for an error, as the oracle answers. */
function written(options, write) {
  const writer = new StringWriter();
  try {
    write(new Serializer(writer, { ...options, zigVersion }));
  } catch (error) {
    if (error instanceof SerializeError) return undefined;
    throw error;
  }
  return writer.toString();
}

async function expectAsZig(make, ours) {
  for (const requests of batches(make)) {
    const expected = await zigSerialize(requests);
    expect(expected.some((text) => text !== undefined)).toBe(true);
    for (const [index, request] of requests.entries())
      expect(ours(request), JSON.stringify(request)).toBe(expected[index]);
  }
}

/** The same odd characters as a string, a name and chars. */
function oddText(random) {
  const characters = random.times(
    1 + random.below(3),
    () => `\\u{${random.pick("7f 80 85 9f a0 e9 2028 2029 feff ffff 1f600 22 27".split(" "))}}`,
  );
  const bytes = random.times(random.below(4), () => `\\x${random.pick("c3 a9 e2 82 ed a0 80 f4 90 ff 41".split(" "))}`);
  const text = [...characters, ...bytes].join("");
  return `.{ "${text}", .@"${text}", ${characters.map((character) => `'${character}'`)} }`;
}

test("value equals Zig's for each option", () =>
  expectAsZig(
    (random) => ({
      text: random.chance(0.2) ? oddText(random) : randomDocument(random),
      escapeNonAscii: zigVersion !== undefined && random.chance(0.5),
      whitespace: random.chance(0.5),
      codepoints: random.pick(["never", "printable_ascii", "always"]),
      stringsAsContainers: random.chance(0.3),
    }),
    ({ text, whitespace, codepoints, stringsAsContainers, escapeNonAscii }) =>
      stringify(parse(text), {
        whitespace,
        zigVersion,
        escapeNonAscii,
        emitCodepointLiterals: codepoints,
        emitStringsAsContainers: stringsAsContainers,
      }),
  ));

test("containers and multiline strings written by hand equal Zig's", () =>
  expectAsZig(
    (random) => ({
      text: randomDocument(random).replaceAll("\\xff", ""),
      whitespace: random.chance(0.6),
      style: random.pick(["fields", "wrap", "flat"]),
      multiline: random.chance(0.5),
    }),
    ({ text, whitespace, style, multiline }) =>
      written({ whitespace }, (serializer) => {
        const options = (items) => (style === "fields" ? { fields: items.length } : { wrap: style === "wrap" });
        const walk = (value, topLevel) => {
          if (value.kind === "string" && multiline) return serializer.multilineString(value.bytes, { topLevel });
          const items = value.items ?? value.fields;
          if (!items) return serializer.value(value);
          const container = value.items
            ? serializer.beginTuple(options(items))
            : serializer.beginStruct(options(items));
          for (const item of items) {
            container.fieldPrefix(item.name);
            walk(value.items ? item : item.value, false);
          }
          container.end();
        };
        walk(parse(text).value, true);
      }),
  ));

test("every kind of double equals Zig's", () => {
  const view = new DataView(new ArrayBuffer(8));
  return expectAsZig(
    (random) => {
      view.setBigUint64(0, BigInt(`0x${random.digits(16, "0123456789abcdef")}`));
      if (random.chance(0.5)) view.setFloat64(0, Number(`${random.below(1000)}e${random.below(50) - 25}`));
      return { as: "double", text: String(view.getBigUint64(0)) };
    },
    ({ text }) => {
      view.setBigUint64(0, BigInt(text));
      return stringify(view.getFloat64(0));
    },
  );
});

test("fields equal to their defaults are left out as in Zig", () => {
  const defaults = {
    port: 80,
    ratio: 0.5,
    mode: enumLiteral("safe"),
    limit: null,
    tls: { on: false, level: 1 },
    peers: { weight: -1 },
  };
  return expectAsZig(
    (random) => ({
      as: "config",
      text: stringify({
        name: "n",
        port: random.pick([80, 81]),
        ratio: random.pick([0.5, 2]),
        mode: enumLiteral(random.pick(["fast", "safe"])),
        limit: random.pick([null, 0]),
        tls: { on: random.chance(0.5), level: random.below(2) },
        peers: random.times(random.below(4), (id) => ({ id, weight: random.pick([-1, 1]) })),
        action: random.chance(0.5) ? taggedUnion("stop") : taggedUnion("wait", 3),
      }),
    }),
    ({ text }) => stringify(parse(text), { defaults }),
  );
});

test("depth is counted as in Zig", () =>
  expectAsZig(
    (random) => ({
      as: "nested",
      depth: random.below(6),
      text: stringify(random.times(random.below(3), () => random.times(random.below(3), () => random.pick(["", "a"])))),
    }),
    ({ text, depth }) => written({}, (serializer) => serializer.valueMaxDepth(parse(text), {}, depth)),
  ));
