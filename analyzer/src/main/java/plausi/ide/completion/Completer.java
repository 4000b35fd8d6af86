package plausi.ide.completion;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import plausi.docstring.SourceText;
import plausi.flow.Binding;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.ide.calls.Cursor;
import plausi.ide.calls.Form;
import plausi.ide.hover.Hovers;
import plausi.ide.hover.Note;
import plausi.ide.names.Identifiers;
import plausi.ide.names.Meanings;
import plausi.ide.names.NameKind;
import plausi.ide.names.OpenCall;
import plausi.ide.names.Symbol;
import plausi.ide.names.Symbols;
import plausi.index.ParsedFile;
import plausi.index.Summary;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.ExportedNames;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.Super;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Standing;
import plausi.infer.values.Value;
import plausi.project.Resolution;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;

/** Proposes names, members, keyword arguments and modules for a cursor. */
public final class Completer {
  /** Telling an import's kind means reading its module, which a long list cannot wait for. */
  private static final int MOST_IMPORTS_FOLLOWED = 64;

  private static final java.util.regex.Pattern IMPORT =
      java.util.regex.Pattern.compile("(?U)\\s*+import\\s++(?:[^;]*,\\s*+)?(?<module>[\\w.]*+)");
  private static final java.util.regex.Pattern FROM =
      java.util.regex.Pattern.compile(
          "(?U)\\s*+from\\s++(?<dots>\\.*+)(?<module>[\\w.]*+)"
              + "(?:\\s++(?<names>import[\\s(](?:[^;)]*[,(])?\\s*+)?)?");

  private final Semantics semantics;
  private final Symbols symbols;
  private final Meanings meanings;
  private final Hovers hovers;
  private final Cursor cursor;
  private final Path path;
  private final String text;
  private final int start;
  private final Map<String, Proposal> proposals = new TreeMap<>();
  private int importsFollowed;

  public Completer(Semantics semantics, ParsedFile file, int offset) {
    this.semantics = semantics;
    symbols = new Symbols(semantics);
    meanings = new Meanings(semantics);
    hovers = new Hovers(semantics);
    cursor = new Cursor(file, offset);
    path = file.path();
    text = file.text();
    start = cursor.wordStart(offset);
  }

  /** Not narrowed to what is typed, since editors do that themselves. */
  public List<Proposal> proposals() {
    boolean number = start < cursor.offset() && Character.isDigit(text.charAt(start));
    boolean afterString = text.startsWith("'", start - 1) || text.startsWith("\"", start - 1);
    if (!cursor.inText() && !number && !afterString && !addImportable()) {
      if (text.startsWith(".", start - 1)) {
        addMembers(start - 1);
      } else if (!isNewName()) {
        addKeywordArguments();
        addVisibleNames();
      }
    }
    return List.copyOf(proposals.values());
  }

  private boolean isNewName() {
    String before = text.substring(SourceText.lineStart(text, start), start).stripTrailing();
    int end = SourceText.lineStart(text, start) + before.length();
    return List.of("def", "class", "as").contains(text.substring(cursor.wordStart(end), end))
        || cursor.last(Parameter.class, each -> each.name().start() == start) != null;
  }

  /** False unless the cursor is in an import statement. */
  private boolean addImportable() {
    boolean continued = !cursor.brackets().unclosed().isEmpty();
    int from = continued ? cursor.statement().start() : SourceText.lineStart(text, start);
    String before = text.substring(Math.min(from, start), start).replaceAll("#.*", "");
    Matcher plain = IMPORT.matcher(before);
    Matcher named = FROM.matcher(before);
    if (plain.matches()) {
      addModules(0, plain.group("module"));
    } else if (!named.matches()) {
      return false;
    } else if (named.group("names") != null) {
      Resolution module =
          semantics.modules().resolve(path, named.group("dots").length(), named.group("module"));
      addMembers(Value.ofModule(module), null);
    } else if (named.end("module") == before.length()) {
      addModules(named.group("dots").length(), named.group("module"));
    } else {
      add("import", NameKind.KEYWORD, 0, Note::new);
    }
    return true;
  }

  private void addModules(int level, String typed) {
    String parent = typed.replaceFirst("\\.$", "");
    if (level == 0 && parent.isEmpty()) {
      addChildren(null);
    } else if (semantics.modules().resolve(path, level, parent) instanceof Resolution.Found found) {
      addChildren(found);
    }
  }

  private void addChildren(Resolution.@Nullable Found parent) {
    for (String name : semantics.program().modules().children(path, parent)) {
      Supplier<Resolution> module =
          () ->
              parent == null
                  ? semantics.modules().resolve(path, 0, name)
                  : semantics.modules().submodule(parent, name);
      add(name, NameKind.MODULE, 1, () -> hovers.of(name, Value.ofModule(module.get()), null));
    }
  }

  private void addMembers(int dot) {
    Scope scope = cursor.file().scopeAt(dot);
    Expr.Attribute attribute =
        cursor.last(
            Expr.Attribute.class, each -> each.value().end() <= dot && dot < each.nameStart());
    Value receiver =
        attribute == null
            ? Value.UNREADABLE
            : semantics.context(scope.id()).valueOf(attribute.value());
    addMembers(
        receiver.isUnreadable() && receiver.possibilities().isEmpty()
            ? meanings.lookUp(scope, cursor.dottedNameBefore(dot))
            : receiver,
        scope.id());
  }

  private void addMembers(Value receiver, @Nullable ScopeId reader) {
    for (Possibility each : receiver.withoutNone().possibilities()) {
      if (each instanceof ModuleObject module) {
        addGlobals(module.module());
      } else {
        addAttributes(each, reader);
      }
    }
  }

  private void addGlobals(Resolution.Found module) {
    Path file = module.fileToRead();
    if (file != null) {
      ScopeId id = ScopeId.module(file);
      Set<String> names = new TreeSet<>(semantics.scope(id).flow().localNames());
      names.addAll(semantics.modules().starred(file).names());
      ExportedNames listed = semantics.modules().listedExports(file);
      for (String name : names) {
        if (semantics.modules().isExported(file, name)
            && !(id.inStub() && name.matches("_[A-Z].*"))) {
          boolean unlisted = listed.complete() && !listed.names().contains(name);
          addVariable(new Symbol(id, name), name, unlisted ? 1 : 0);
        }
      }
    }
    if (!module.folders().isEmpty()) {
      addChildren(module);
    }
  }

  private void addAttributes(Possibility receiver, @Nullable ScopeId reader) {
    ClassRef type =
        receiver instanceof ClassObject object
            ? object.type()
            : receiver instanceof Super proxy
                ? proxy.after()
                : semantics.values().classOf(receiver);
    List<ClassRef> order = type == null ? List.of() : semantics.classes().order(type);
    if (receiver instanceof Bag bag) {
      bag.names().forEach(name -> addAttribute(receiver, name, name, null));
    }
    for (ClassRef owner : order.stream().skip(receiver instanceof Super ? 1 : 0).toList()) {
      Set<String> names = new TreeSet<>(semantics.classes().memberNames(owner));
      if (receiver instanceof Instance && !owner.scope().inStub()) {
        semantics.index().namesInFile(owner.scope().file(), Fact.SELF_WRITES).stream()
            .filter(name -> !semantics.classes().writersIn(owner, name).isEmpty())
            .forEach(names::add);
      }
      String prefix = owner.scope().mangle("__x").replaceFirst("__x$", "");
      for (String name : names) {
        boolean hidden = !prefix.isEmpty() && name.startsWith(prefix + "__");
        String spelt = hidden ? name.substring(prefix.length()) : name;
        if (!name.equals(Summary.ANY)
            && (!hidden || (reader != null && reader.mangle(spelt).equals(name)))) {
          addAttribute(receiver, spelt, name, new Symbol(owner.scope(), name));
        }
      }
    }
  }

  private void addAttribute(
      Possibility receiver, String spelt, String name, @Nullable Symbol symbol) {
    add(
        spelt,
        symbol == null ? NameKind.ATTRIBUTE : NameKind.of(symbols, symbol),
        0,
        () -> hovers.of(spelt, semantics.values().attribute(Value.of(receiver), name), symbol));
  }

  private void addKeywordArguments() {
    OpenCall call = OpenCall.at(semantics, cursor);
    if (call == null || !call.group().equals(cursor.brackets().unclosed().get(0))) {
      return;
    }
    int argument = call.group().unfinishedStart();
    if (argument >= 0 && argument != start) {
      return;
    }
    String sign = call.keyword() == null ? "=" : "";
    for (Form form : Form.of(semantics, call.callee())) {
      List<Slot> slots = form.signature().expanded();
      for (Slot slot : form.keywords()) {
        if (!call.isGiven(slot, slots.contains(slot) ? slots.indexOf(slot) : slots.size())) {
          add(slot.name() + sign, NameKind.PARAMETER, 0, () -> hovers.of(List.of(slot)));
        }
      }
    }
  }

  private void addVisibleNames() {
    Scope scope = cursor.scope(semantics);
    Set<String> comprehended = comprehended(scope);
    comprehended.forEach(name -> add(name, NameKind.VARIABLE, 1, Note::new));
    for (String name :
        new TreeSet<>(semantics.flow().visibleNames(semantics.context(scope.id())))) {
      Symbol symbol = symbols.variable(scope, name);
      if (Symbols.binds(semantics.scope(symbol.owner()), name)) {
        if (!isOnlyBoundHere(symbol)) {
          addVariable(symbol, name, 1);
        }
      } else if (semantics.modules().standing(path, name) == Standing.BOUND
          && !symbols.origin(symbol).equals(symbol)) {
        addVariable(symbols.origin(symbol), name, 2);
      }
    }
    Identifiers.KEYWORDS.forEach(word -> add(word, NameKind.KEYWORD, 2, Note::new));
  }

  private Set<String> comprehended(Scope scope) {
    Set<String> names = new HashSet<>();
    for (Binding binding : scope.flow().bindings()) {
      if (binding.inComprehension()
          && binding.target().start() != start
          && cursor.statement().range().touches(binding.target().start())) {
        names.add(binding.name());
      }
    }
    return names;
  }

  /** The name that is being typed would otherwise be proposed for itself. */
  private boolean isOnlyBoundHere(Symbol symbol) {
    List<Binding> bindings = symbols.bindings(symbol);
    return bindings.size() == 1 && bindings.get(0).target().start() == start;
  }

  private void addVariable(Symbol symbol, String name, int group) {
    List<Binding> bindings = symbols.bindings(symbol);
    boolean imported = !bindings.isEmpty() && bindings.get(0).source() instanceof Source.Imported;
    Symbol origin =
        imported && importsFollowed++ >= MOST_IMPORTS_FOLLOWED ? symbol : symbols.origin(symbol);
    add(
        name,
        NameKind.of(symbols, origin),
        group,
        () -> hovers.of(name, meanings.valueOf(symbol), symbol));
  }

  private void add(String name, NameKind kind, int group, Supplier<Note> note) {
    proposals.putIfAbsent(name, new Proposal(name, kind, Proposal.rank(group, name), note));
  }
}
