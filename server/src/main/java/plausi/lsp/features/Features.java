package plausi.lsp.features;

import plausi.lsp.Routes;

/** Every request that the server answers about code. Each feature announces and routes itself. */
public final class Features {
  private Features() {}

  public static void register(Routes routes) {
    CodeActions.register(routes);
    Completions.register(routes);
  }
}
