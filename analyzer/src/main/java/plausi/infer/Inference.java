package plausi.infer;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.ProjectIndex;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Frame;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.project.Program;
import plausi.query.Query;
import plausi.query.QueryCache;

/**
 * The parts of inference for one program. Each part is one concept, owns its queries, and reaches
 * the others through here. Start from {@link #context} and {@link Context#valueOf}.
 */
public final class Inference {
  public final Program program;
  public final ProjectIndex index;
  public final Builtins builtins;
  public final Imports imports;
  public final Globals globals;
  public final Exports exports;
  public final Variables variables;
  public final Sources sources;
  public final Narrowing narrowing;
  public final Conditions conditions;
  public final Reachability reachability;
  public final Expressions expressions;
  public final Operators operators;
  public final Containers containers;
  public final Elements elements;
  public final Annotations annotations;
  public final Generics generics;
  public final Classes classes;
  public final Hierarchy hierarchy;
  public final ClassMutations classMutations;
  public final Supers supers;
  public final ObjectEscapes escapes;
  public final Overloading overloading;
  public final Forwarding forwarding;
  public final Initialisation initialisation;
  public final Libraries libraries;
  public final Members members;
  public final Attributes attributes;
  public final Descriptors descriptors;
  public final Writes writes;
  public final Calls calls;
  public final Constructors constructors;
  public final Returns returns;
  public final DeclaredCalls declaredCalls;
  public final Parameters parameters;
  public final Callers callers;
  public final Decorators decorators;
  public final Signatures signatures;
  public final Models models;
  public final AttributeLookup lookup;
  public final Vocabulary vocabulary;

  public final Holders holders;
  public final QualifiedNames qualifiedNames;
  public final Handlers handlers;
  public final ExternalWrites externalWrites;
  final ComputedNames computedNames;
  final ModuleEscapes moduleEscapes;
  public final Hosts hosts;
  private final @Nullable Inference first;
  private final Function<Inference, Models> hooks;
  private final Map<Class<?>, Object> extensions = new ConcurrentHashMap<>();

  /**
   * Makes the parts.
   *
   * @param first null for the main view; for the {@link #secondLook}, the main view
   */
  private Inference(Program program, Function<Inference, Models> hooks, @Nullable Inference first) {
    this.first = first;
    this.hooks = hooks;
    this.program = program;
    index = program.index();
    builtins = new Builtins(this);
    imports = new Imports(this);
    globals = new Globals(this);
    exports = new Exports(this);
    variables = new Variables(this);
    sources = new Sources(this);
    narrowing = new Narrowing(this);
    conditions = new Conditions(this);
    reachability = new Reachability(this);
    expressions = new Expressions(this);
    operators = new Operators(this);
    containers = new Containers(this);
    elements = new Elements(this);
    annotations = new Annotations(this);
    generics = new Generics(this);
    classes = new Classes(this);
    hierarchy = new Hierarchy(this);
    classMutations = new ClassMutations(this);
    supers = new Supers(this);
    escapes = new ObjectEscapes(this);
    overloading = new Overloading(this);
    forwarding = new Forwarding(this);
    initialisation = new Initialisation(this);
    libraries = new Libraries(this);
    members = new Members(this);
    attributes = new Attributes(this);
    descriptors = new Descriptors(this);
    writes = new Writes(this);
    calls = new Calls(this);
    constructors = new Constructors(this);
    returns = new Returns(this);
    declaredCalls = new DeclaredCalls(this);
    parameters = new Parameters(this);
    callers = new Callers(this);
    decorators = new Decorators(this);
    signatures = new Signatures(this);
    models = hooks.apply(this);
    lookup = new AttributeLookup(this);
    vocabulary = new Vocabulary(this);
    qualifiedNames = new QualifiedNames(this);
    handlers = new Handlers(this);
    computedNames = new ComputedNames(this);
    externalWrites = new ExternalWrites(this);
    moduleEscapes = new ModuleEscapes(this);
    hosts = new Hosts(this);
    holders = new Holders(this);
  }

  public static Inference create(Program program, Function<Inference, Models> hooks) {
    return new Inference(program, hooks, null);
  }

  /**
   * A slower view, for checking a finding. It goes by what the source does, whatever its
   * annotations claim, and doubts an attribute only for the writes that may reach it.
   */
  public Inference secondLook() {
    return extension(Inference.class, unused -> new Inference(program, hooks, this));
  }

  /**
   * Whether other code may replace an attribute. To trace each write would be slow and cyclic, so
   * only the second look does.
   */
  boolean mayBeOverwritten(ClassRef type, String name) {
    return first == null
        ? writes.isSetFromOutside(name)
        : first.externalWrites.maySet(Value.of(new Instance(type, false)), name);
  }

  /** Whether a scope's annotations are taken at their word. A stub has nothing else. */
  public boolean trustsAnnotations(ScopeId scope) {
    return first == null || scope.inStub();
  }

  /** A scope as the project runs it. */
  public Context context(ScopeId scope) {
    return context(Frame.general(scope));
  }

  /**
   * A scope whose parameters stand for any argument. That is much cheaper than reading its callers,
   * and proves just as much; {@link Context#withCallers} tells more where that could matter.
   */
  public Context blindContext(ScopeId scope) {
    return context(Frame.blind(scope));
  }

  public Context context(Frame frame) {
    return new Context(this, frame, program.scope(frame.scope()));
  }

  public Scope scope(ScopeId id) {
    return program.scope(id);
  }

  /** Defines a memoised query; see {@link QueryCache#define}. */
  public <K, V> Query<K, V> query(Function<K, V> computation, V whenCyclic) {
    return program.cache().define(computation, whenCyclic);
  }

  /** The one instance of a class, from a later package, that keeps queries of its own. */
  public <T> T extension(Class<T> type, Function<Inference, T> create) {
    Object known = extensions.get(type);
    return type.cast(
        known != null ? known : extensions.computeIfAbsent(type, unused -> create.apply(this)));
  }
}
