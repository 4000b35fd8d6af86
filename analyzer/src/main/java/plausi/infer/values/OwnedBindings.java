package plausi.infer.values;

import java.util.List;
import plausi.flow.Binding;
import plausi.flow.ScopeId;

/** Bindings, and the scope that makes them. */
public record OwnedBindings(ScopeId owner, List<Binding> bindings) {}
