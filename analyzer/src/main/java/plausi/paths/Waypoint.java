package plausi.paths;

import java.util.List;
import java.util.stream.Stream;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.Inference;
import plausi.syntax.Node;
import plausi.text.Location;
import plausi.text.Range;

/**
 * One step of a trace. Its offsets count from the start of its function, so that a summary holds
 * while other code is edited.
 */
public record Waypoint(ScopeId function, int start, int end, String message) {
  static Waypoint at(Scope scope, Node node, String message) {
    int base = scope.node().start();
    return new Waypoint(scope.id(), node.start() - base, node.end() - base, message);
  }

  public Location locate(Inference inference) {
    int base = inference.scope(function).node().start();
    return new Location(function.file(), new Range(base + start, base + end));
  }

  static List<Waypoint> join(List<Waypoint> first, List<Waypoint> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
