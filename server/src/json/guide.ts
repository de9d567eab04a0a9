/** What a type tells a conversion where JSON and ZON do not map one to one. */
export interface Guide {
  /** A string stands for an enum literal here. */
  takesTag: boolean;
  /** `.{}` is an empty list here. */
  takesList: boolean;
  /** The guide for a field or an item. */
  at(step: string | number): Guide | undefined;
}
