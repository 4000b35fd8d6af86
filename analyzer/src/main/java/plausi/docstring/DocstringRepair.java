package plausi.docstring;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.docstring.Draft.Item;
import plausi.docstring.Section.Kind;
import plausi.syntax.Parameter;
import plausi.text.TextEdit;

/** Repairs one docstring. Name the steps to take, then ask for the edit. */
public final class DocstringRepair {
  private final Audit audit;
  private final Author author;
  private final Editor editor;
  private @Nullable Drafter drafter;

  public DocstringRepair(Audit audit, Author author) {
    this.audit = audit;
    this.author = author;
    this.editor = new Editor(audit.docstring());
  }

  /** Null when the steps changed nothing. */
  public @Nullable TextEdit edit() {
    return editor.edit();
  }

  public DocstringRepair add(Parameter parameter) {
    editor.add(
        defused(drafter().parameter(parameter)),
        audit.signature().names(),
        parameter.kind() == Parameter.Kind.KEYWORD_ONLY,
        renderer());
    return this;
  }

  public DocstringRepair rename(String from, String to) {
    editor.rename(from, to);
    return this;
  }

  public DocstringRepair remove(String name) {
    editor.remove(name);
    return this;
  }

  /**
   * Gives each missing parameter an entry: the one it had under its old name, or a new one. Where
   * only a guess could tell which, and none is allowed, it gets neither.
   */
  public DocstringRepair missing(boolean mayGuess) {
    if (mayGuess) {
      audit.guesses().forEach(this::rename);
    }
    return missing(audit.missing());
  }

  /** The same for some of them, without a guess. */
  public DocstringRepair missing(List<Parameter> parameters) {
    audit.renames().forEach(this::rename);
    parameters.stream()
        .filter(parameter -> !audit.renames().containsValue(parameter.name().text()))
        .filter(parameter -> !audit.guesses().containsValue(parameter.name().text()))
        .forEach(this::add);
    return this;
  }

  /** Renames or removes each stale entry. One with prose stays unless loss is allowed. */
  public DocstringRepair stale(boolean mayLoseProse) {
    audit.renames().forEach(this::rename);
    audit.stale().stream()
        .filter(
            stale ->
                mayLoseProse || !(stale.described() || audit.guesses().containsKey(stale.name())))
        .forEach(stale -> remove(stale.name()));
    return this;
  }

  /** Makes the docstring agree with the code. This step must come first. */
  public DocstringRepair claims(List<FalseClaim> claims) {
    // Replacements hold offsets, which stay right if the last is made first.
    claims.stream()
        .map(FalseClaim::remedy)
        .sorted(Comparator.comparingInt(FalseClaim.Remedy::offset).reversed())
        .forEach(remedy -> remedy.step().accept(editor));
    return this;
  }

  /** Lists the parameters in a docstring that has none of them, in any form. */
  public DocstringRepair parameterSection() {
    Docstring docstring = editor.current();
    Definition definition = audit.definition();
    List<Parameter> missing = Audit.undocumented(definition, docstring, audit.signature());
    if (!lacksParameterSection()) {
      return this;
    }
    if (docstring.lines().text.isBlank()) {
      editor.replace(0, docstring.lines().text.length(), author.wording().summary);
    }
    boolean whole = docstring.section(Kind.ATTRIBUTES) == null || !audit.signature().fields();
    List<Item> items =
        whole ? drafter().parameters() : missing.stream().map(drafter()::parameter).toList();
    editor.addSection(items.stream().map(this::defused).toList(), renderer());
    return this;
  }

  public boolean lacksParameterSection() {
    return Audit.lacksParameters(audit.definition())
        && !listsOtherwise(editor.current())
        && !CodeDocstrings.mustNotGrow(audit.definition(), editor.current());
  }

  /** Whether the parameters are described in a way that is not understood here. */
  private boolean listsOtherwise(Docstring docstring) {
    for (Section section : docstring.sections()) {
      if ((section.kind().listsParameters() || section.kind() == Kind.OPTIONS)
          && !Editor.isVacant(docstring, section)) {
        return true;
      }
    }
    Lines lines = docstring.lines();
    for (int line = 0; line < lines.count; line++) {
      if (lines.blank(line) || lines.verbatim(line) || docstring.sectionAt(line) != null) {
        continue;
      }
      String text = lines.trimmed(line).toLowerCase(Locale.ROOT);
      DocEntry entry = HeadParser.parse(lines, line, DocstringStyle.GOOGLE);
      if (List.of("@param", "\\param", "args:", "arguments:", "parameters:", ":parameters:")
              .stream()
              .anyMatch(text::startsWith)
          || (entry != null && audit.signature().named(entry.names().get(0).text()) != null)) {
        return true;
      }
    }
    return false;
  }

  /** Adds Returns to a docstring that says nothing of the result. */
  public DocstringRepair returnsSection() {
    Docstring docstring = editor.current();
    List<Item> items = drafter().returns();
    if (!items.isEmpty()
        && docstring.section(Kind.RETURNS) == null
        && docstring.section(Kind.RETURN_TYPE) == null
        && !CodeDocstrings.mustNotGrow(audit.definition(), docstring)
        && !Templates.appearIn(docstring.lines())) {
      Renderer renderer = renderer();
      editor.insertSection(
          renderer.results(items, false),
          renderer.style(),
          List.of(Kind.PARAMETERS, Kind.KEYWORDS, Kind.PARAMETER_TYPE));
    }
    return this;
  }

  /**
   * Gives each element of the returned tuple an entry. Entries are matched by name; only a guess
   * adds to the end or takes from it.
   */
  public DocstringRepair returnCount(ReturnCount count, boolean mayLoseProse, boolean mayGuess) {
    List<Item> items = count.consistent() ? drafter().returns() : List.of();
    List<DocEntry> entries = ReturnCount.values(editor.current());
    if (items.size() != count.returned().items().size()
        || entries.size() != count.documented()
        || entries.stream().anyMatch(entry -> entry.names().size() > 1)) {
      return this;
    }
    List<String> returned = items.stream().map(Item::name).toList();
    List<String> documented =
        entries.stream()
            .map(entry -> entry.names().isEmpty() ? "" : entry.names().get(0).text())
            .toList();
    boolean grown = returned.size() > documented.size();
    List<String> longer = grown ? returned : documented;
    List<String> shorter = grown ? documented : returned;
    boolean matched = longer.stream().filter(shorter::contains).toList().equals(shorter);
    if (!(matched || mayGuess) || !(grown || mayLoseProse)) {
      return this;
    }
    for (int i = 0, position = 0; i < longer.size(); i++) {
      boolean odd = matched ? !shorter.contains(longer.get(i)) : i >= shorter.size();
      List<DocEntry> now = odd ? ReturnCount.values(editor.current()) : List.of();
      if (grown && position <= now.size() && !now.isEmpty()) {
        editor.addBeside(now.get(Math.max(0, position - 1)), defused(items.get(i)), position > 0);
      } else if (!grown && position < now.size()) {
        editor.remove(now.get(position));
      }
      position += odd && !grown ? 0 : 1;
    }
    return this;
  }

  /** Corrects each mistake of markup that can mean only one thing. */
  public DocstringRepair markup() {
    Markup.correctAll(editor);
    return this;
  }

  /** A docstring that is formatted at run time would raise on a stray percent sign or brace. */
  private Item defused(Item item) {
    if (!(isFormat(item.type()) || isFormat(item.defaultValue()) || isFormat(item.description()))
        || !Templates.appearIn(audit.docstring().lines())) {
      return item;
    }
    return new Item(
        item.name(),
        isFormat(item.type()) ? author.wording().type : item.type(),
        isFormat(item.description())
            ? author.wording().description(item.name())
            : item.description(),
        item.optional(),
        isFormat(item.defaultValue()) ? null : item.defaultValue());
  }

  private static boolean isFormat(@Nullable String text) {
    return text != null && text.chars().anyMatch(c -> "%{}$".indexOf(c) >= 0);
  }

  private Renderer renderer() {
    return author.renderer(editor.current().style(), editor.current().literal().indent());
  }

  private Drafter drafter() {
    if (drafter == null) {
      drafter = new Drafter(audit.definition(), author);
    }
    return drafter;
  }
}
