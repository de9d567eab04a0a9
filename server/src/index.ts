// The npm package's public interface.
export { type SetOptions, setValue, unsetValue } from "./format/edit-value";
export { format } from "./format/format";
export type { FormatOptions } from "./format/options";
export { decode, type PlainValue } from "./json/decode";
export { type FromJsonResult, fromJson } from "./json/from-json";
export { type ToJsonOptions, toJson } from "./json/to-json";
export type { Code, Severity } from "./zon/codes";
export {
  CycleError,
  ExceededMaxDepthError,
  InnerCarriageReturnError,
  InvalidCodepointError,
  SerializeError,
  type SerializeErrorCode,
  UnserializableError,
  ZonSyntaxError,
} from "./zon/errors";
export { type Comment, type ParseResult, parse } from "./zon/parse";
export type { Fix, Problem } from "./zon/problems";
export type { StructSerializer, TupleSerializer } from "./zon/serializer/containers";
export {
  char,
  enumLiteral,
  type Serializable,
  type TaggedUnion,
  taggedUnion,
  type ValueOptions,
} from "./zon/serializer/input";
export type { ContainerOptions, SerializerOptions } from "./zon/serializer/layout";
export { Serializer, type StringifyOptions, stringify } from "./zon/serializer/serializer";
export type { Source } from "./zon/source";
export type { Indent, Style, WrapMode } from "./zon/style";
export type { Edit, Span } from "./zon/text/edits";
export { encodeText } from "./zon/text/utf8";
export {
  BoolValue,
  CharValue,
  EnumValue,
  type Field,
  FloatValue,
  InfValue,
  IntValue,
  InvalidValue,
  NanValue,
  NullValue,
  StringValue,
  StructValue,
  TupleValue,
  type ZonValue,
} from "./zon/values";
export { CountingWriter, FixedBufferWriter, NoSpaceLeftError, StringWriter, type Writer } from "./zon/writers";
