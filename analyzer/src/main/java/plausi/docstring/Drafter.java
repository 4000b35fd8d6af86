package plausi.docstring;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Draft.Item;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** Gathers what can be said about one definition. */
final class Drafter {
  private static final int LONGEST_DEFAULT = 60;
  private static final Set<String> NO_RESULT = Set.of("None", "NoReturn", "Never");
  private static final Set<String> ITERATORS =
      Set.of(
          "Iterator", "Iterable", "Generator", "AsyncIterator", "AsyncIterable", "AsyncGenerator");

  /** Words with which a base's summary speaks of its own body, and not of what all must do. */
  private static final Pattern ABOUT_THE_BASE =
      Pattern.compile(
          "subclass|overrid|overwrit|abstract|implement|default|base class|nothing|no-op",
          Pattern.CASE_INSENSITIVE);

  private final Definition definition;
  private final Author author;
  private final Wording wording;
  private final Stmt.@Nullable FunctionDef function;
  private final List<Docstring> inherited;

  Drafter(Definition definition, Author author) {
    this.definition = definition;
    this.author = author;
    this.wording = author.wording();
    Definition called = definition.isClass() ? definition.constructor() : definition;
    function = called != null && called.node() instanceof Stmt.FunctionDef node ? node : null;

    // A constructor promises nothing that its base's does; it borrows only what it hands on.
    inherited =
        function != null && called != null && called.constructedClass() == null
            ? author.knowledge().overridden(function).stream()
                .filter(BorrowedProse::isReusable)
                .toList()
            : List.of();
  }

  Draft draft(boolean withParameters) {
    List<Item> parameters = withParameters ? parameters() : List.of();
    if (function == null || definition.isClass()) {
      return new Draft(wording.summary, parameters, List.of(), List.of(), List.of());
    }
    String summary = inherit(Drafter::summaryOf);
    List<Expr.Yield> yields = Exits.yields(function.body());
    return new Draft(
        summary == null ? wording.summary : summary,
        parameters,
        returns(),
        yields.isEmpty() ? List.of() : yields(function, yields),
        raises(function));
  }

  /** One that ends in a colon leads into text that is not copied, and would swallow the entries. */
  private static @Nullable String summaryOf(DocstringView view) {
    return view.summary().endsWith(":") || ABOUT_THE_BASE.matcher(view.summary()).find()
        ? null
        : view.summary();
  }

  List<Item> parameters() {
    return DocSignature.of(definition).parameters().stream()
        .filter(parameter -> wording == Wording.STANDARD || !DocSignature.isVariadic(parameter))
        .map(this::parameter)
        .toList();
  }

  Item parameter(Parameter parameter) {
    String name = parameter.name().text();
    String stars =
        parameter.kind() == Parameter.Kind.VAR_KEYWORD
            ? "**"
            : parameter.kind() == Parameter.Kind.VAR_POSITIONAL ? "*" : "";
    String type = typeOf(parameter);
    boolean omitted =
        parameter.annotation() != null ? author.omitsAnnotatedTypes() : !stars.isEmpty();
    String description = describe(name);
    Expr value = wording == Wording.STANDARD ? parameter.defaultValue() : null;
    return new Item(
        stars + name,
        omitted ? null : type == null ? wording.type : type,
        description == null ? wording.description(name) : description,
        value != null,
        value == null ? null : quote(value));
  }

  private @Nullable String describe(String name) {
    DocSignature signature = DocSignature.of(definition);
    for (Docstring base : inherited) {
      String text = BorrowedProse.lentBy(base, name, signature);
      if (isUsable(text)) {
        return text;
      }
    }
    String text =
        function == null
            ? null
            : BorrowedProse.fromCallee(function, name, signature, author.knowledge());
    return text != null && isUsable(text) ? text : null;
  }

  private @Nullable String quote(Expr value) {
    // A field's factory is drafted as a call that has no text of its own.
    String text =
        value instanceof Expr.Call made && made.start() == made.end()
            ? source(made.callee()) + "()"
            : source(value);
    boolean spansLines =
        value instanceof Expr.Str && definition.tree().textOf(value).lines().count() > 1;
    return text.length() > LONGEST_DEFAULT
            || text.contains("`")
            || spansLines
            || (text.startsWith("lambda") && !(value instanceof Expr.Lambda))
        ? null
        : text;
  }

  private @Nullable String typeOf(Parameter parameter) {
    if (parameter.annotation() != null) {
      return annotation(parameter.annotation());
    }
    String type = EvidentTypes.of(parameter.defaultValue());
    if (function == null || DocSignature.isVariadic(parameter)) {
      return type;
    } else if (type == null) {
      return author.knowledge().typeOf(function, parameter);
    }
    return author.knowledge().getsOtherTypes(function, parameter) ? null : type;
  }

  private String annotation(Expr annotation) {
    String text =
        annotation instanceof Expr.Str quoted
            ? SourceText.oneLine(quoted.value())
            : source(annotation);
    return text.isEmpty() || text.contains("`") ? wording.type : text;
  }

  private String source(Expr value) {
    return SourceText.oneLine(definition.tree(), value);
  }

  List<Item> returns() {
    if (function == null || definition.constructedClass() != null) {
      return List.of();
    }
    List<Expr> values = Exits.returned(function.body());
    Expr annotation = function.returns();
    if (annotation != null && !Exits.yields(function.body()).isEmpty()) {
      List<Expr> arguments = argumentsOf(annotation, ITERATORS);
      annotation = arguments.size() == 3 ? arguments.get(2) : null;
    }
    boolean nothing =
        annotation != null
            ? NO_RESULT.contains(annotation(annotation).replace("typing.", ""))
            : values.stream().allMatch(EvidentTypes::isNone);
    if (!nothing && Exits.mayGiveNone(function, author.knowledge())) {
      values.add(new Expr.Constant(function.end(), function.end(), Expr.Constant.Kind.NONE));
    }
    return nothing ? List.of() : values(function, values, annotation, DocstringView::returns);
  }

  private List<Item> yields(Stmt.FunctionDef generator, List<Expr.Yield> yields) {
    List<Expr> values = new ArrayList<>();
    for (Expr.Yield each : yields) {
      values.add(
          each.from()
              ? each
              : each.value() != null
                  ? each.value()
                  : new Expr.Constant(each.end(), each.end(), Expr.Constant.Kind.NONE));
    }
    List<Expr> arguments = argumentsOf(generator.returns(), ITERATORS);
    return values(
        generator, values, arguments.isEmpty() ? null : arguments.get(0), DocstringView::yields);
  }

  /** One item, or one for each element when every value is a tuple of the same length. */
  private List<Item> values(
      Stmt.FunctionDef owner,
      List<Expr> values,
      @Nullable Expr annotation,
      Function<DocstringView, List<DocstringView.Item>> part) {
    List<Expr> present = values.stream().filter(value -> !EvidentTypes.isNone(value)).toList();
    List<Expr.Tuple> tuples =
        present.stream()
            .filter(Expr.Tuple.class::isInstance)
            .map(Expr.Tuple.class::cast)
            .filter(Exits::isFixed)
            .toList();
    List<Expr> types = argumentsOf(annotation, Set.of("tuple", "Tuple"));
    types =
        types.stream().anyMatch(type -> type instanceof Expr.Starred || source(type).equals("..."))
            ? List.of()
            : types;
    int length =
        types.size() > 1 ? types.size() : tuples.isEmpty() ? 0 : tuples.get(0).items().size();
    boolean split = length > 1 && tuples.stream().allMatch(tuple -> tuple.items().size() == length);
    if (!split) {
      String name = present.isEmpty() ? "" : nameOf(present, false);
      return List.of(
          value(
              owner,
              name,
              values,
              annotation,
              inherit(
                  view ->
                      part.apply(view).size() == 1
                          ? part.apply(view).get(0).description()
                          : null)));
    }
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      int index = i;
      List<Expr> elements = tuples.stream().map(tuple -> tuple.items().get(index)).toList();
      String found = nameOf(elements, true);
      String name =
          found.isEmpty() || items.stream().anyMatch(item -> item.name().equals(found))
              ? "value" + (i + 1)
              : found;
      String description =
          inherit(
              view ->
                  part.apply(view).size() == length
                      ? part.apply(view).get(index).description()
                      : null);
      items.add(
          value(owner, name, elements, types.size() == length ? types.get(i) : null, description));
    }
    return items;
  }

  private Item value(
      Stmt.FunctionDef owner,
      String name,
      List<Expr> values,
      @Nullable Expr annotation,
      @Nullable String description) {
    String type =
        annotation == null
            ? typeOf(owner, values)
            : author.omitsAnnotatedTypes() ? null : annotation(annotation);
    String shown =
        name.isEmpty() && (wording == Wording.GENDOCSTR || type == null)
            ? owner.name().text()
            : name;
    return new Item(shown, type, description == null ? wording.description(shown) : description);
  }

  private String typeOf(Stmt.FunctionDef owner, List<Expr> values) {
    Set<String> types = new LinkedHashSet<>();
    for (Expr value : values) {
      String type = typeOf(owner, value);
      if (type == null) {
        return wording.type;
      }
      types.addAll(type.contains("[") ? List.of(type) : List.of(type.split(" \\| ", -1)));
    }
    if (types.remove("None")) {
      types.add("None");
    }
    return types.isEmpty() ? wording.type : String.join(" | ", types);
  }

  private @Nullable String typeOf(Stmt.FunctionDef owner, Expr value) {
    String type = EvidentTypes.isNone(value) ? "None" : EvidentTypes.of(value);
    Parameter lender =
        value instanceof Expr.Name name ? DocSignature.of(definition).named(name.id()) : null;
    if (lender != null
        && !DocSignature.isVariadic(lender)
        && (lender.annotation() != null || !EvidentTypes.isNone(lender.defaultValue()))
        && !Locals.isRebound(owner.body(), lender.name().text())) {
      type = typeOf(lender);
    } else if (value instanceof Expr.Compare comparison
        && comparison.operands().stream()
            .allMatch(each -> WrittenTypes.isBuiltin(String.valueOf(typeOf(owner, each))))) {
      type = "bool";
    }
    return type == null ? author.knowledge().typeOf(owner, value) : type;
  }

  /** The name that the values go by: any one's for an element, the common one for a result. */
  private static String nameOf(List<Expr> values, boolean element) {
    List<String> names =
        values.stream()
            .map(value -> element || value instanceof Expr.Name ? Nodes.lastName(value) : "")
            .distinct()
            .toList();
    return names.stream()
        .filter(name -> !name.isEmpty() && (element || names.size() == 1))
        .findFirst()
        .orElse("");
  }

  private static List<Expr> argumentsOf(@Nullable Expr annotation, Set<String> generics) {
    if (annotation instanceof Expr.Subscript generic
        && generics.contains(Nodes.lastName(generic.value()))) {
      return generic.index() instanceof Expr.Tuple several
          ? several.items()
          : List.of(generic.index());
    }
    return List.of();
  }

  private List<Item> raises(Stmt.FunctionDef owner) {
    List<Item> items = new ArrayList<>();
    for (String exception :
        wording == Wording.STANDARD ? Raised.by(owner, author.knowledge()) : Set.<String>of()) {
      String description =
          inherit(
              view ->
                  view.raises().stream()
                      .filter(item -> item.type().equals(exception))
                      .map(DocstringView.Item::description)
                      .findFirst()
                      .orElse(null));
      items.add(
          new Item(
              "", exception, description == null ? wording.description(exception) : description));
    }
    return items;
  }

  private @Nullable String inherit(Function<DocstringView, @Nullable String> part) {
    for (Docstring base : inherited) {
      String text = part.apply(base.view());
      if (text != null && isUsable(text)) {
        return text;
      }
    }
    return null;
  }

  private boolean isUsable(String text) {
    return !text.isBlank() && !Wording.isPlaceholder(text) && author.canWrite(text);
  }
}
