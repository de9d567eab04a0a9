import type { Path } from "../names";
import type { Writer } from "../writers";
import { type Escaping, type EscapingOptions, escapingFor } from "./escaping";
import { Printer, ZIG_STYLE } from "./printer";

const MAX_KEPT_NAMES = 1000;

export interface SerializerOptions extends EscapingOptions {
  /** When false, only the whitespace that the syntax needs is written. Default true. */
  whitespace?: boolean;
}

/** `wrap` puts each item on its own line or none; `fields` wraps when there are more than two. */
export type ContainerOptions = { wrap: boolean; fields?: never } | { fields: number; wrap?: never };

export interface OpenContainer {
  wraps: boolean;
  /** Whether spaces stand inside the braces when it is on one line. */
  padded: boolean;
  /** How many items were begun. */
  count: number;
  /** The name of the field being written. */
  name?: string;
}

/** The Serializer's rules for where separators, line breaks and spaces go. */
export class Layout {
  readonly printer: Printer;
  readonly escaping: Escaping;
  readonly containers: OpenContainer[] = [];
  private readonly whitespace: boolean;
  /** Records repeat their names. */
  private readonly spelled = new Map<string, string>();

  constructor(writer: Writer, options: SerializerOptions) {
    const { whitespace = true } = options;
    this.printer = new Printer(writer, whitespace ? ZIG_STYLE : { ...ZIG_STYLE, indent: "" });
    this.whitespace = whitespace;
    this.escaping = escapingFor(options);
  }

  /** The path of the value that is being written. */
  readonly where = (): Path =>
    this.containers.filter(({ count }) => count > 0).map(({ name, count }) => name ?? count - 1);

  begin(isStruct: boolean, options: ContainerOptions): OpenContainer {
    const wraps = options.fields === undefined ? (options.wrap ?? true) : options.fields > 2;
    const container = { wraps, padded: isStruct || options.fields !== 1, count: 0 };
    this.printer.open();
    if (wraps) this.printer.level++;
    this.containers.push(container);
    return container;
  }

  /** Starts an item of the innermost container: a field when it has a name. */
  item(name?: string): void {
    const container = this.containers[this.containers.length - 1];
    container.name = name;
    if (container.count++ > 0) this.printer.comma();
    this.gap(container);
    if (name === undefined) return;
    this.printer.text(this.spelled.get(name) ?? this.spell(name));
    this.space();
    this.printer.equals();
    this.space();
  }

  end(): void {
    const container = this.containers.pop() as OpenContainer;
    if (container.wraps) this.printer.level--;
    if (container.count > 0) {
      if (container.wraps && this.whitespace) this.printer.comma();
      this.gap(container);
    }
    this.printer.close();
  }

  multilineString(text: string, topLevel: boolean): void {
    if (!topLevel && this.whitespace) this.printer.newline();
    this.printer.multilineString(text);
    if (!topLevel) this.lineBreak();
  }

  private spell(name: string): string {
    const spelled = this.escaping.name(name);
    if (this.spelled.size < MAX_KEPT_NAMES) this.spelled.set(name, spelled);
    return spelled;
  }

  private gap({ wraps, padded }: OpenContainer): void {
    if (wraps && this.whitespace) this.lineBreak();
    else if (padded) this.space();
  }

  private lineBreak(): void {
    this.printer.newline();
    this.printer.indent();
  }

  private space(): void {
    if (this.whitespace) this.printer.space();
  }
}
