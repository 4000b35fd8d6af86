package plausi.lsp.rpc;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/**
 * JSON-RPC on a pair of streams. Nothing that a client sends or a handler throws ends the reader.
 * lsp4j's launcher is left out because it reflects over the whole protocol before the first
 * message.
 */
public final class Connection {
  /** Receives messages in order, on the reading thread, which it must not hold up. */
  public interface Handler {
    /** Cancelling the future answers the client, so return the very one that watches for that. */
    CompletableFuture<?> request(String method, JsonElement params);

    void notification(String method, JsonElement params);
  }

  /** Held here because the logging system would let it go, filter and all. */
  private static final Logger ENDPOINT_LOG = Logger.getLogger(RemoteEndpoint.class.getName());

  static {
    // A cancellation often crosses the response on its way, and that is no fault.
    ENDPOINT_LOG.setFilter(entry -> !entry.getMessage().startsWith("Unmatched cancel"));
  }

  private final MessageJsonHandler json = new UntypedMessages();
  private final MessageConsumer output;
  private final RemoteEndpoint client;
  private final MemoryWarnings memory = new MemoryWarnings(this::showWarning);

  public Connection(OutputStream stream, Handler handler) {
    output = new StreamMessageConsumer(stream, json);
    client = new RemoteEndpoint(output, new Guarded(handler, memory), this::errorOf);
    json.setMethodProvider(client);
  }

  /** An exception that reaches the client as an error response. */
  public static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  /** Reads messages until the input ends. */
  public void listen(InputStream input) throws IOException {
    Frames frames = new Frames(input);
    while (true) {
      try {
        if (!takeNext(frames)) {
          return;
        }
      } catch (OutOfMemoryError exhausted) {
        memory.messageLost();
      }
    }
  }

  /** Reads parameters as one of lsp4j's types. */
  public <T> T convert(JsonElement params, Class<T> type) {
    try {
      return json.getGson().fromJson(params.getAsJsonObject(), type);
    } catch (JsonParseException | IllegalStateException | IllegalArgumentException wrong) {
      throw error(ResponseErrorCode.InvalidParams, "invalid parameters: " + wrong.getMessage());
    }
  }

  public void notify(String method, Object params) {
    client.notify(method, params);
  }

  /** The reply arrives on the reading thread, so never wait for it there. */
  public CompletableFuture<JsonElement> request(String method, @Nullable Object params) {
    return client
        .request(method, params)
        .thenApply(reply -> reply instanceof JsonElement element ? element : JsonNull.INSTANCE);
  }

  /** Answers false at the end of the input. */
  private boolean takeNext(Frames frames) throws IOException {
    try {
      String body = frames.next();
      if (body == null) {
        return false;
      }
      dispatch(body);
    } catch (Frames.BadFrame bad) {
      refuse(null, ResponseErrorCode.InvalidRequest, String.valueOf(bad.getMessage()));
    }
    return true;
  }

  private void dispatch(String body) {
    Message message;
    try {
      message = json.parseMessage(body);
    } catch (MessageIssueException issue) {
      refuse(issue.getRpcMessage(), ResponseErrorCode.ParseError, "a message is not valid JSON");
      return;
    } catch (JsonParseException | IllegalArgumentException problem) {
      if (MemoryWarnings.isShortage(problem)) {
        memory.messageLost();
        return;
      } else if (problem.getCause() instanceof IOException) {
        refuse(null, ResponseErrorCode.ParseError, "a message is not valid JSON");
        return;
      }
      message = null;
    }
    if (message == null) {
      refuse(
          null,
          ResponseErrorCode.InvalidRequest,
          "a message is no request, response or notification");
    } else {
      client.consume(message);
    }
  }

  private void refuse(@Nullable Message cause, ResponseErrorCode code, String reason) {
    ResponseMessage response = new ResponseMessage();
    if (cause instanceof RequestMessage request) {
      response.setRawId(request.getRawId());
    }
    response.setError(new ResponseError(code, reason, null));
    output.consume(response);
  }

  private ResponseError errorOf(Throwable problem) {
    return MemoryWarnings.isShortage(problem)
        ? new ResponseError(ResponseErrorCode.RequestFailed, memory.requestFailed(), null)
        : RemoteEndpoint.DEFAULT_EXCEPTION_HANDLER.apply(problem);
  }

  private void showWarning(String text) {
    notify("window/showMessage", new MessageParams(MessageType.Warning, "plausi: " + text));
  }

  /** Leaves parameters and results as JSON, so that only the types in use are ever loaded. */
  private static final class UntypedMessages extends MessageJsonHandler {
    UntypedMessages() {
      super(Map.of());
    }

    @Override
    public JsonRpcMethod getJsonRpcMethod(String name) {
      JsonRpcMethod builtIn = super.getJsonRpcMethod(name);
      return builtIn != null
          ? builtIn
          : JsonRpcMethod.request(name, JsonElement.class, JsonElement.class);
    }
  }

  /** Keeps a handler's failure, even an Error, inside its message. */
  private record Guarded(Handler handler, MemoryWarnings memory) implements Endpoint {
    @Override
    public CompletableFuture<?> request(String method, @Nullable Object params) {
      try {
        return handler.request(method, orEmpty(params));
      } catch (RuntimeException | Error problem) {
        return CompletableFuture.failedFuture(problem);
      }
    }

    @Override
    public void notify(String method, @Nullable Object params) {
      try {
        handler.notification(method, orEmpty(params));
      } catch (RuntimeException | Error problem) {
        if (MemoryWarnings.isShortage(problem)) {
          memory.messageLost();
        }
        System.err.println("plausi: ignored " + method + ": " + problem);
      }
    }

    private static JsonElement orEmpty(@Nullable Object params) {
      return params instanceof JsonElement element ? element : new JsonObject();
    }
  }
}
