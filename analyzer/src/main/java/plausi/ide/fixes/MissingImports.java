package plausi.ide.fixes;

import com.google.common.base.Splitter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Docstring;
import plausi.docstring.SourceText;
import plausi.flow.Source;
import plausi.ide.names.Identifiers;
import plausi.ide.names.Mention;
import plausi.ide.names.MentionFinder;
import plausi.ide.names.Symbol;
import plausi.ide.names.Symbols;
import plausi.index.ParsedFile;
import plausi.index.Summary.Fact;
import plausi.project.Resolution;
import plausi.semantic.Semantics;
import plausi.syntax.Stmt;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Offers the imports that would define a name. */
final class MissingImports {
  private static final int MOST_OFFERS = 5;
  private static final int MOST_FILES_POLLED = 200;

  /** {@code import name} when the module is empty; the name may end in {@code as other}. */
  private record Import(String module, String name) {
    String text() {
      return (module.isEmpty() ? "" : "from " + module + " ") + "import " + name;
    }
  }

  private final Semantics semantics;
  private final ParsedFile file;
  private final String name;

  private MissingImports(Semantics semantics, ParsedFile file, String name) {
    this.semantics = semantics;
    this.file = file;
    this.name = name;
  }

  static List<QuickFix> of(Semantics semantics, ParsedFile file, Range use) {
    Mention mention = MentionFinder.at(file, use.start());
    if (mention == null || Symbols.binds(file.module(), mention.name())) {
      return List.of();
    }
    MissingImports imports = new MissingImports(semantics, file, mention.name());
    boolean dotted = file.text().startsWith(".", use.end());
    Stream<Import> defined = Stream.concat(imports.fromProject(), imports.fromStandardLibrary());
    Stream<Import> guessed =
        dotted
            ? Stream.concat(imports.asModule(), defined)
            : Stream.concat(defined, imports.asModule());
    return Stream.concat(imports.customary(), guessed)
        .distinct()
        .limit(MOST_OFFERS)
        .map(
            each ->
                new QuickFix(
                    "Add '" + each.text() + "'", file.path(), imports.edit(each, use.start())))
        .toList();
  }

  /** How the project's other files get the name, the commonest way first. */
  private Stream<Import> customary() {
    Map<Import, Integer> counts = new LinkedHashMap<>();
    semantics.program().projectFiles().stream()
        .map(semantics.program()::file)
        .filter(other -> other.text().contains(name))
        .limit(MOST_FILES_POLLED)
        .map(other -> other.module().flow().local(name))
        .filter(Objects::nonNull)
        .flatMap(variable -> variable.bindings().stream())
        .map(binding -> binding.source() instanceof Source.Imported source ? copy(source) : null)
        .filter(Objects::nonNull)
        .forEach(each -> counts.merge(each, 1, Integer::sum));
    return counts.keySet().stream()
        .sorted(Comparator.comparing(each -> -counts.getOrDefault(each, 0)));
  }

  private @Nullable Import copy(Source.Imported source) {
    Stmt.ImportFrom from = source.from();
    String original = source.alias().name().text();
    if (from != null && (from.level() > 0 || from.module() == null)) {
      return null;
    }
    String module = from == null ? "" : Objects.requireNonNull(from.module()).text();
    Resolution found = resolve(module.isEmpty() ? original : module);
    boolean renamed = source.alias().asName() != null && !original.equals(name);
    return found instanceof Resolution.Missing || isThisFile(found)
        ? null
        : new Import(module, renamed ? original + " as " + name : original);
  }

  private Stream<Import> asModule() {
    Resolution module = resolve(name);
    return module instanceof Resolution.Found && !isThisFile(module)
        ? Stream.of(new Import("", name))
        : Stream.empty();
  }

  private Stream<Import> fromProject() {
    Symbols symbols = new Symbols(semantics);
    return semantics.index().scopes(Fact.DEFINES, name).stream()
        .filter(module -> symbols.origin(new Symbol(module, name)).owner().equals(module))
        .sorted(
            Comparator.comparing(module -> symbols.definition(new Symbol(module, name)) == null))
        .map(module -> semantics.modules().moduleOf(module.file()).name())
        .filter(this::exports)
        .map(module -> new Import(module, name));
  }

  private Stream<Import> fromStandardLibrary() {
    List<String> modules = semantics.program().modules().standardModulesDefining(name);
    return (modules == null ? Stream.<String>empty() : modules.stream())
        .map(MissingImports::publicName)
        .filter(module -> !module.matches("(.*\\.)?_.*|typing_extensions"))
        .sorted(Comparator.comparing(module -> module.contains(".")))
        .filter(this::exports)
        .map(module -> new Import(module, name));
  }

  /** The standard library often defines in a private module what a public one hands out. */
  private static String publicName(String module) {
    return switch (module) {
      case "posixpath", "ntpath", "genericpath" -> "os.path";
      case "_collections_abc" -> "collections.abc";
      default -> module.replaceFirst("^_(?!_)|\\._.*", "");
    };
  }

  private boolean exports(String module) {
    return !module.isEmpty()
        && Splitter.on('.').splitToStream(module).allMatch(Identifiers::isName)
        && resolve(module) instanceof Resolution.Found found
        && !isThisFile(found)
        && semantics.modules().hasMember(found, name);
  }

  private Resolution resolve(String module) {
    return semantics.modules().resolve(file.path(), 0, module);
  }

  private boolean isThisFile(Resolution module) {
    return module instanceof Resolution.Found found && file.path().equals(found.fileToRead());
  }

  /** Joins an import from the same module, or else the imports that open the file. */
  private TextEdit edit(Import added, int use) {
    String text = file.text();
    String newline = SourceText.newlineAt(text, use);
    List<Stmt> body = file.tree().body();
    int code = Docstring.literalOf(body) == null ? 0 : 1;
    int afterImports = -1;
    for (; code < body.size() && SourceText.lineEnd(text, body.get(code).end()) < use; code++) {
      Stmt statement = body.get(code);
      if (statement instanceof Stmt.ImportFrom from && takesMore(from, added.module)) {
        return TextEdit.insert(from.names().get(from.names().size() - 1).end(), ", " + added.name);
      } else if (!(statement instanceof Stmt.Import || statement instanceof Stmt.ImportFrom)) {
        break;
      }
      afterImports = SourceText.lineEnd(text, statement.end());
    }
    if (afterImports >= 0) {
      return TextEdit.insert(afterImports, newline + added.text());
    } else if (code > 0) {
      int afterDocstring = SourceText.lineEnd(text, body.get(0).end());
      return TextEdit.insert(afterDocstring, newline + newline + added.text());
    }
    int start = SourceText.lineStart(text, body.get(0).start());
    return TextEdit.insert(start, added.text() + newline + newline);
  }

  private static boolean takesMore(Stmt.ImportFrom from, String module) {
    return from.level() == 0
        && from.module() != null
        && from.module().text().equals(module)
        && !from.names().get(0).name().text().equals("*");
  }
}
