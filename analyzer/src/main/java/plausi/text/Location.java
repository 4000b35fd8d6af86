package plausi.text;

import java.nio.file.Path;

/** A range in a file. */
public record Location(Path file, Range range) {}
