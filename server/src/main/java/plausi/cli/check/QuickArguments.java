package plausi.cli.check;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.cli.report.Format;

/**
 * Reads the arguments that hooks and scripts commonly pass, since starting picocli would double the
 * time of a small check. Anything else, mistakes included, is left to picocli.
 */
final class QuickArguments {
  private QuickArguments() {}

  static @Nullable CheckOptions parse(List<String> arguments) {
    CheckOptions options = new CheckOptions();
    Iterator<String> rest = arguments.iterator();
    while (rest.hasNext()) {
      String argument = rest.next();
      if (!argument.startsWith("-")) {
        options.paths.add(argument);
      } else if (argument.equals("--force-exclude")) {
        options.forceExclude = true;
      } else if (argument.equals("--staged")) {
        options.staged = true;
      } else if (argument.equals("--quiet") || argument.equals("-q")) {
        options.quiet = true;
      } else {
        int equals = argument.indexOf('=');
        String value =
            equals >= 0 ? argument.substring(equals + 1) : rest.hasNext() ? rest.next() : "";
        if (value.isEmpty()
            || value.startsWith("-")
            || !set(options, equals >= 0 ? argument.substring(0, equals) : argument, value)) {
          return null;
        }
      }
    }
    return options;
  }

  private static boolean set(CheckOptions options, String flag, String value) {
    switch (flag) {
      case "--output-format" -> {
        Format format = Format.named(value);
        if (format == null) {
          return false;
        }
        options.format = format;
      }
      case "--since" -> options.since = value;
      case "--stdin-filename" -> options.stdinFilename = value;
      case "--python" -> options.settings.python = value;
      case "--profile" -> options.settings.profile = value;
      case "--select" -> options.settings.select.add(value);
      case "--ignore" -> options.settings.ignore.add(value);
      default -> {
        return false;
      }
    }
    return true;
  }
}
