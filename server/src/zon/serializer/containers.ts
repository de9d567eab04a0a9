import type { Serializable, ValueOptions } from "./input";
import type { ContainerOptions, Layout, OpenContainer } from "./layout";
import { checkedName } from "./shape";

/** The Serializer, as its containers see it. */
interface ValueSerializer {
  value<T>(value: T & Serializable<T>, options?: ValueOptions): void;
  valueMaxDepth<T>(value: T & Serializable<T>, options: ValueOptions, depth: number): void;
  valueArbitraryDepth<T>(value: T & Serializable<T>, options?: ValueOptions): void;
  beginStruct(options?: ContainerOptions): StructSerializer;
  beginTuple(options?: ContainerOptions): TupleSerializer;
}

abstract class ContainerSerializer {
  /** @internal */
  constructor(
    protected readonly serializer: ValueSerializer,
    private readonly layout: Layout,
    private readonly container: OpenContainer,
  ) {}

  /** Writes the closing brace, and the trailing comma of a wrapped container. */
  end(): void {
    this.requireInnermost();
    this.layout.end();
  }

  protected startItem(): void {
    this.requireInnermost();
    this.layout.item();
  }

  protected startField(name: string | Uint8Array): void {
    this.requireInnermost();
    const { layout, container } = this;
    const ownPath = (): ReturnType<Layout["where"]> => layout.where().slice(0, container.count > 0 ? -1 : undefined);
    layout.item(checkedName(name, ownPath));
  }

  private requireInnermost(): void {
    const { containers } = this.layout;
    if (containers.at(-1) === this.container) return;
    const isOpen = containers.includes(this.container);
    throw new Error(isOpen ? "Call end() on the inner container first." : "This container has already ended.");
  }
}

/** Writes a struct field by field; made by `beginStruct`. */
export class StructSerializer extends ContainerSerializer {
  /** Writes the separator and `.name = `; write the value with the Serializer next. */
  fieldPrefix(name: string | Uint8Array): void {
    this.startField(name);
  }

  /** `fieldPrefix`, then `value`. */
  field<T>(name: string, value: T & Serializable<T>, options?: ValueOptions): void {
    this.fieldPrefix(name);
    this.serializer.value<T>(value, options);
  }

  /** `fieldPrefix`, then `valueMaxDepth`. */
  fieldMaxDepth<T>(name: string, value: T & Serializable<T>, options: ValueOptions, depth: number): void {
    this.fieldPrefix(name);
    this.serializer.valueMaxDepth<T>(value, options, depth);
  }

  /** `fieldPrefix`, then `valueArbitraryDepth`. */
  fieldArbitraryDepth<T>(name: string, value: T & Serializable<T>, options?: ValueOptions): void {
    this.fieldPrefix(name);
    this.serializer.valueArbitraryDepth<T>(value, options);
  }

  /** `fieldPrefix`, then `beginStruct`. */
  beginStructField(name: string, options?: ContainerOptions): StructSerializer {
    this.fieldPrefix(name);
    return this.serializer.beginStruct(options);
  }

  /** `fieldPrefix`, then `beginTuple`. */
  beginTupleField(name: string, options?: ContainerOptions): TupleSerializer {
    this.fieldPrefix(name);
    return this.serializer.beginTuple(options);
  }
}

/** Writes a tuple item by item; made by `beginTuple`. */
export class TupleSerializer extends ContainerSerializer {
  /** Writes the separator; write the value with the Serializer next. */
  fieldPrefix(): void {
    this.startItem();
  }

  /** `fieldPrefix`, then `value`. */
  field<T>(value: T & Serializable<T>, options?: ValueOptions): void {
    this.fieldPrefix();
    this.serializer.value<T>(value, options);
  }

  /** `fieldPrefix`, then `valueMaxDepth`. */
  fieldMaxDepth<T>(value: T & Serializable<T>, options: ValueOptions, depth: number): void {
    this.fieldPrefix();
    this.serializer.valueMaxDepth<T>(value, options, depth);
  }

  /** `fieldPrefix`, then `valueArbitraryDepth`. */
  fieldArbitraryDepth<T>(value: T & Serializable<T>, options?: ValueOptions): void {
    this.fieldPrefix();
    this.serializer.valueArbitraryDepth<T>(value, options);
  }

  /** `fieldPrefix`, then `beginStruct`. */
  beginStructField(options?: ContainerOptions): StructSerializer {
    this.fieldPrefix();
    return this.serializer.beginStruct(options);
  }

  /** `fieldPrefix`, then `beginTuple`. */
  beginTupleField(options?: ContainerOptions): TupleSerializer {
    this.fieldPrefix();
    return this.serializer.beginTuple(options);
  }
}
