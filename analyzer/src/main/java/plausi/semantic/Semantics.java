package plausi.semantic;

import java.util.function.Function;
import plausi.config.PythonVersion;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.ProjectIndex;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.models.LibraryModels;
import plausi.project.Program;
import plausi.query.Query;

/**
 * The way in for rules, editor features and stubs. Start from {@link #context} and {@link
 * Context#valueOf}.
 */
public final class Semantics {
  final Inference inference;
  private final ModuleView modules;
  private final ClassView classes;
  private final ValueView values;
  private final FunctionView functions;
  private final FlowView flow;
  private final GuessView guesses;
  private final PathView paths;

  private Semantics(Inference inference) {
    this.inference = inference;
    modules = new ModuleView(inference);
    classes = new ClassView(inference);
    values = new ValueView(inference);
    functions = new FunctionView(inference);
    flow = new FlowView(inference);
    guesses = new GuessView(inference);
    paths = new PathView(inference);
  }

  public static Semantics of(Program program) {
    return program.service(
        Semantics.class, unused -> of(Inference.create(program, LibraryModels::new)));
  }

  public static Semantics of(Context context) {
    return of(context.inference());
  }

  static Semantics of(Inference inference) {
    return inference.extension(Semantics.class, Semantics::new);
  }

  public ModuleView modules() {
    return modules;
  }

  public ClassView classes() {
    return classes;
  }

  public ValueView values() {
    return values;
  }

  public FunctionView functions() {
    return functions;
  }

  public FlowView flow() {
    return flow;
  }

  public GuessView guesses() {
    return guesses;
  }

  public PathView paths() {
    return paths;
  }

  public Program program() {
    return inference.program;
  }

  public ProjectIndex index() {
    return inference.index;
  }

  /** The version that the code is taken to run on. */
  public PythonVersion pythonVersion() {
    return inference.conditions.pythonVersion();
  }

  /** A scope's syntax, which the query that is running then depends on. */
  public Scope scope(ScopeId id) {
    return inference.scope(id);
  }

  /** A scope whose parameters hold what the project's callers pass. */
  public Context context(ScopeId scope) {
    return inference.context(scope);
  }

  /** A scope whose parameters stand for any argument, which is cheaper and proves as much. */
  public Context blindContext(ScopeId scope) {
    return inference.blindContext(scope);
  }

  /** Defines a memoised query; see {@link QueryCache#define}. */
  public <K, V> Query<K, V> query(Function<K, V> computation, V whenCyclic) {
    return inference.query(computation, whenCyclic);
  }
}
