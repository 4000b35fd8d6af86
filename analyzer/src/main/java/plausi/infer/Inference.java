package plausi.infer;

import java.util.function.Function;
import plausi.infer.models.Models;
import plausi.infer.values.Frame;
import plausi.project.Program;
import plausi.project.ProjectIndex;
import plausi.project.Query;
import plausi.project.QueryCache;
import plausi.scope.Scope;
import plausi.scope.ScopeId;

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
  public final Alterations alterations;
  public final Supers supers;
  public final Escapes escapes;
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
  public final Presences presences;
  public final Vocabulary vocabulary;
  public final Misspellings misspellings;
  public final Namesakes namesakes;
  public final Holders holders;

  private Inference(Program program) {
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
    alterations = new Alterations(this);
    supers = new Supers(this);
    escapes = new Escapes(this);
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
    models = new Models(this);
    presences = new Presences(this);
    vocabulary = new Vocabulary(this);
    misspellings = new Misspellings(this);
    namesakes = new Namesakes(this);
    holders = new Holders(this);
  }

  public static Inference of(Program program) {
    return program.service(Inference.class, Inference::new);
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
}
