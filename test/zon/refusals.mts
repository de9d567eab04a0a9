// Only type-checked, against the built package: an `@ts-expect-error` that finds no error fails the test.
import { char, enumLiteral, format, parse, Serializer, StringWriter, stringify, taggedUnion } from "zon-tools";

interface Config {
  name: string;
  port?: number;
  peers: { id: bigint }[];
  next: Config | null;
}
declare const config: Config;
const serializer = new Serializer(new StringWriter());

stringify(config);
stringify([1, "a", null, Uint8Array.of(1), new Map([["a", [char("a")]]]), taggedUnion("a", { b: enumLiteral("c") })]);
stringify(parse("1").value);
stringify(parse("1"));
stringify(JSON.parse("1"));
serializer.tuple([1, 2] as const);

// @ts-expect-error a function
stringify({ servers: [{ port: () => 1 }] });
// @ts-expect-error undefined
stringify(undefined);
// @ts-expect-error undefined in a field
stringify({ a: undefined });
// @ts-expect-error a symbol
stringify([Symbol()]);
// @ts-expect-error a Date
stringify({ at: new Date() });
// @ts-expect-error a Set
stringify(new Set([1]));
// @ts-expect-error keys that are no strings
stringify(new Map([[1, 2]]));
// @ts-expect-error a payload that cannot be written
taggedUnion("a", () => 1);
// @ts-expect-error no tuple
serializer.tuple({ a: 1 });
// @ts-expect-error both container styles
serializer.beginStruct({ wrap: true, fields: 2 });
// @ts-expect-error a struct's field needs a name
serializer.beginStruct().field(1);
// @ts-expect-error a tuple's item has none
serializer.beginTuple().fieldPrefix("a");
// @ts-expect-error an unknown choice
stringify(1, { emitCodepointLiterals: "sometimes" });
// @ts-expect-error an unknown mode
format("1", { wrap: "never" });
