package plausi.ide.hover;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.ide.calls.Form;
import plausi.ide.names.Meanings;
import plausi.ide.names.Mention;
import plausi.ide.names.Symbol;
import plausi.ide.names.Symbols;
import plausi.infer.Arguments;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.text.Location;

/** Describes what a name is: its signature or type, and its documentation. */
public final class Hovers {
  private static final int MOST_FORMS = 4;
  private static final int LONGEST_VALUE = 60;

  private final Semantics semantics;
  private final Symbols symbols;
  private final Meanings meanings;
  private final Documentation documentation;

  public Hovers(Semantics semantics) {
    this.semantics = semantics;
    symbols = new Symbols(semantics);
    meanings = new Meanings(semantics);
    documentation = new Documentation(semantics);
  }

  /** Empty if nothing is known. */
  public Note of(Mention mention) {
    if (mention.kind() == Mention.Kind.KEYWORD) {
      List<Slot> slots = meanings.slotsOf(mention);
      return slots.isEmpty() ? new Note() : of(slots);
    }
    List<Symbol> meant = meanings.symbolsOf(mention);
    Symbol symbol = meant.isEmpty() ? null : meant.get(0);
    Binding binding = mention.binding();
    Scope defined = binding == null ? null : symbols.definition(mention.scope().id(), binding);
    Value value = meanings.valueOf(mention);
    if (symbol == null && value.possibilities().isEmpty()) {
      return guess(mention);
    }
    return defined != null
        ? definition(mention.name(), value, defined, null)
        : describe(mention.name(), value, symbol, callOf(mention));
  }

  /** Describes a name that is not written yet. */
  public Note of(String name, Value value, @Nullable Symbol symbol) {
    return describe(name, value, symbol, null);
  }

  /** An attribute of an unknown object may well be the project's member of that name. */
  private Note guess(Mention mention) {
    List<Symbol> namesakes = meanings.guesses(mention);
    if (namesakes.isEmpty() || semantics.guesses().isInLibraries(mention.name())) {
      return new Note();
    }
    Symbol first = namesakes.get(0);
    String others = namesakes.size() == 1 ? "" : ", one of " + namesakes.size() + " of that name";
    return new Note()
        .remark(
            "The object's class is not known. This is `%s.%s`%s."
                .formatted(first.owner().name(), mention.name(), others))
        .followedBy(of(mention.name(), meanings.valueOf(first), first));
  }

  /** Describes a parameter as a caller meets it, in each of a callee's forms. */
  public Note of(List<Slot> slots) {
    List<SignatureText.Part> parts =
        slots.stream().limit(MOST_FORMS).map(each -> SignatureText.part(semantics, each)).toList();
    Note note =
        new Note()
            .code(
                parts.stream()
                    .map(each -> "(parameter) " + each.text())
                    .distinct()
                    .collect(Collectors.joining("\n")));
    SignatureText.Part part = parts.get(0);
    Slot slot = slots.get(0);
    ScopeId owner = slot.owner();
    return owner == null
        ? note
        : note.remark(("Of `" + owner.qualifiedName() + "()`. " + provenance(part.type())).strip())
            .prose(documentation.entry(owner, slot.name()));
  }

  private @Nullable CallShape callOf(Mention mention) {
    for (Expr.Call call : mention.scope().flow().calls()) {
      if (call.callee().end() == mention.range().end()) {
        return Arguments.of(semantics.context(mention.scope().id()), call).shape();
      }
    }
    return null;
  }

  private Note describe(
      String name, Value value, @Nullable Symbol written, @Nullable CallShape call) {
    Symbol symbol = written == null ? null : symbols.origin(written);
    Scope defined = symbol == null ? null : symbols.definition(symbol);
    boolean held = symbol != null && symbols.parameter(symbol) != null;
    if (!held
        && value.possibilities().stream().findFirst().orElse(null) instanceof ModuleObject module) {
      Note note = new Note().code("(module) " + module.module().name());
      Symbol.of(module.module()).forEach(each -> documentation.addTo(note, each.owner()));
      return note;
    } else if (defined != null) {
      return definition(name, value, defined, call);
    }
    Note note = variable(name, value, symbol);
    List<Form> forms =
        Form.of(
            semantics, call != null ? value : value.filter(each -> !(each instanceof Instance)));
    ScopeId target = forms.isEmpty() ? null : Origins.of(forms.get(0).callee());
    if (!forms.isEmpty() && (call != null || !held)) {
      note.remark(addForms(note, name, forms, target, call));
      if (target != null) {
        documentation.addTo(note, target);
      }
    }
    return note;
  }

  private Note definition(String name, Value value, Scope defined, @Nullable CallShape call) {
    Note note = new Note();
    ScopeId id = defined.id();
    List<Form> forms = Form.of(semantics, Form.unlessHidden(semantics, value, defined));
    if (Form.isProperty(defined)) {
      Scope getter = Objects.requireNonNullElse(symbols.definition(memberOf(id)), defined);
      Typed type = Typed.result(semantics, getter);
      note.code("(property) " + name + annotation(type)).remark(provenance(type));
    } else if (id.isClass() && forms.isEmpty()) {
      note.code("class " + name).remark(bases(defined));
    } else {
      if (forms.isEmpty()) {

        forms =
            List.of(
                new Form(semantics.functions().declaredSignature(id), new Def(id, null), false));
      }
      String types = addForms(note, name, forms, id, call);
      String more = id.isClass() ? bases(defined) : decoration(defined, forms.get(0));
      String none = semantics.paths().mayReturnNone(id) ? " It returns None on some paths." : "";
      note.remark(((types + " " + more).strip() + none).strip());
    }
    documentation.addTo(note, id);
    return note;
  }

  private static Symbol memberOf(ScopeId method) {
    return new Symbol(method.parent(), method.mangle(method.name()));
  }

  /** Adds the signatures, those that fit the call first, and gives a remark on them. */
  private String addForms(
      Note note, String name, List<Form> all, @Nullable ScopeId written, @Nullable CallShape call) {
    List<SignatureText> shown =
        all.stream()
            .sorted(
                Comparator.comparing(
                    form -> call != null && Binder.check(form.signature(), call) != null))
            .limit(MOST_FORMS)
            .map(form -> new SignatureText(semantics, form, written))
            .toList();
    List<String> headers = shown.stream().map(text -> text.header(name)).distinct().toList();
    int more = all.size() - shown.size();
    note.code(String.join("\n", headers) + (more > 0 ? "\n# and " + more + " more" : ""));
    return written != null && written.inStub() ? "" : shown.get(0).provenance();
  }

  private String bases(Scope type) {
    List<String> names =
        semantics.classes().header(new ClassRef(type.id())).bases().stream()
            .map(base -> "`" + base.type().name() + "`")
            .toList();
    return names.isEmpty() ? "" : "Derives from " + String.join(", ", names) + ".";
  }

  /** What a function's decorators make of the parameters that it is written with. */
  private String decoration(Scope function, Form form) {
    String names =
        function.decorators().stream()
            .map(Nodes::calledName)
            .filter(name -> !name.matches("|(static|class|abstract)method|overload|override|final"))
            .map(name -> "`@" + name + "`")
            .collect(Collectors.joining(", "));
    if (names.isEmpty() || function.id().inStub()) {
      return "";
    } else if (form.doubtful()) {
      return "As written; " + names + " may change it.";
    }
    Signature written = semantics.functions().declaredSignature(function.id());
    CallShape self = CallShape.positional(form.callee() instanceof Bound ? 1 : 0);
    List<Slot> taken = form.signature().expanded();
    boolean kept =
        written.supplying(self).expanded().stream()
            .filter(slot -> slot.takesPosition() || slot.takesKeyword())
            .allMatch(taken::contains);
    return kept
        ? "Through " + names + "."
        : "Through " + names + "; written as `" + written.parameterText() + "`.";
  }

  private Note variable(String name, Value value, @Nullable Symbol symbol) {
    Expr annotation = symbol == null ? null : symbols.annotation(symbol);
    boolean parameter = symbol != null && symbols.parameter(symbol) != null;

    Typed type =
        symbol != null && annotation != null
            ? Typed.declared(semantics.scope(symbol.owner()), annotation)
            : Typed.inferred(semantics, value, parameter || value.isObserved());
    Location declaration = symbol == null ? null : symbols.declaration(symbol);
    if (type == null && declaration == null) {
      return new Note();
    }
    String kind =
        parameter ? "parameter" : symbol == null || symbol.isMember() ? "attribute" : "variable";
    Note note = new Note().code("(" + kind + ") " + name + annotation(type) + constant(value));
    if (symbol == null || !symbol.owner().inStub()) {
      note.remark(
          type != null && !type.declared() && value.isObserved()
              ? "Inferred from what callers pass."
              : provenance(type));
    }
    if (symbol != null && declaration != null) {
      String following = documentation.following(declaration);
      note.prose(following.isEmpty() ? documentation.entry(symbol.owner(), name) : following);
    }
    return note;
  }

  private static String constant(Value value) {
    Object known = value.only() instanceof Literal literal ? literal.value() : null;
    if (known instanceof String text) {
      boolean simple = text.length() <= LONGEST_VALUE && text.matches("[^\"\\\\\\p{C}]*");
      return simple ? " = \"" + text + "\"" : "";
    }
    return known instanceof Boolean truth
        ? truth ? " = True" : " = False"
        : known == null ? "" : " = " + known;
  }

  private static String annotation(@Nullable Typed type) {
    return type == null ? "" : ": " + type.text();
  }

  private static String provenance(@Nullable Typed type) {
    return type == null ? "" : type.declared() ? "The type is declared." : "The type is inferred.";
  }
}
