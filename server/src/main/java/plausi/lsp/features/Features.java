package plausi.lsp.features;

import plausi.lsp.Routes;

/** Every request that the server answers about code. Each feature announces and routes itself. */
public final class Features {
  private Features() {}

  public static void register(Routes routes) {
    CodeActions.register(routes);
    Completions.register(routes);
    Hovering.register(routes);
    InlayHints.register(routes);
    Navigation.register(routes);
    Outlines.register(routes);
    Renaming.register(routes);
  }

  /** Announces a capability unless the user has left such things to another server. */
  static void optional(Routes routes, String capability, Object value) {
    if (routes.settings().languageFeatures()) {
      routes.capability(capability, value);
    }
  }
}
