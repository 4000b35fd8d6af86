package plausi.infer.values;

/** Whether an object has an attribute, from most to least reassuring. */
public enum Presence {
  PRESENT,
  /** It has a base, or is a kind of object, that cannot be read. */
  OPAQUE,
  /** It has a {@code __getattr__}, which may answer to any name. */
  HOOKED,
  /** The name is assigned on an object that is not known, and may be this one. */
  MAYBE_SET,
  /** Nothing names the attribute, but the object is given attributes whose names are computed. */
  DYNAMIC,
  /** Nothing sets it, but the class may be waiting for subclasses that do. */
  UNFINISHED,
  /** Only a write that seems meant for other objects, or for other names, could set it. */
  UNLIKELY,
  ABSENT;

  /** The more reassuring of the two. */
  public Presence or(Presence other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
