package org.iidcheck.internal.report;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.iidcheck.testing.Tools;

/** A headless Chromium, driven over its DevTools protocol on the loopback address. */
final class Browser implements AutoCloseable, WebSocket.Listener {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String PROGRAM = System.getProperty("iidcheck.chromium", "chromium");

  final List<String> requests = new ArrayList<>();
  final List<String> messages = new ArrayList<>();

  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final StringBuilder partial = new StringBuilder();
  private final Path profile;
  private final Process process;
  private final WebSocket socket;
  private String session;
  private boolean loaded;
  private int calls;

  Browser(Path profile) throws Exception {
    Tools.require(PROGRAM, "--version");
    List<String> command =
        new ArrayList<>(
            List.of(
                PROGRAM,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    this.profile = profile;
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    Path portFile = profile.resolve("DevToolsActivePort");
    for (int wait = 0;
        wait < 600 && !(Files.exists(portFile) && Files.readAllLines(portFile).size() == 2);
        wait++) {
      Thread.sleep(100);
    }
    List<String> address = Files.readAllLines(portFile);
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(URI.create("ws://127.0.0.1:" + address.get(0) + address.get(1)), this)
            .get();
    String target =
        call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .get("sessionId")
            .asText();
    for (String domain : List.of("Page", "Network", "Log", "Runtime")) {
      call(domain + ".enable", Map.of());
    }
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partial.append(text);
    if (last) {
      inbox.add(partial.toString());
      partial.setLength(0);
    }
    from.request(1);
    return null;
  }

  private JsonNode call(String method, Map<String, Object> parameters) throws Exception {
    Map<String, Object> message =
        new HashMap<>(Map.of("id", ++calls, "method", method, "params", parameters));
    if (session != null) {
      message.put("sessionId", session);
    }
    socket.sendText(JSON.writeValueAsString(message), true).get();
    JsonNode answer = receive();
    while (answer.path("id").asInt() != calls) {
      answer = receive();
    }
    assertTrue(answer.has("result"), answer.toString());
    return answer.get("result");
  }

  private JsonNode receive() throws Exception {
    JsonNode message =
        JSON.readTree(
            Objects.requireNonNull(inbox.poll(60, TimeUnit.SECONDS), "the browser is silent"));
    switch (message.path("method").asText()) {
      case "Network.requestWillBeSent" -> requests.add(message.at("/params/request/url").asText());
      case "Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown" ->
          messages.add(message.get("params").toString());
      case "Page.loadEventFired" -> loaded = true;
      default -> {}
    }
    return message;
  }

  /** Opens a page, and leaves in {@link #requests} what else it asked for. */
  void open(Path page, int width) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    requests.clear();
    messages.clear();
    loaded = false;
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    while (!loaded) {
      receive();
    }
    evaluate("1");
    requests.removeIf(url -> url.startsWith("data:") || url.equals(page.toUri().toString()));
  }

  JsonNode evaluate(String script) throws Exception {
    return call(
            "Runtime.evaluate",
            Map.of("expression", script, "returnByValue", true, "awaitPromise", true))
        .at("/result/value");
  }

  @Override
  public void close() {
    List<ProcessHandle> family =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    socket.abort();
    family.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
    // JUnit warns of links that lead out of its folder, as Chromium's locks do.
    Stream.of("SingletonSocket", "SingletonLock", "SingletonCookie")
        .forEach(link -> profile.resolve(link).toFile().delete());
  }
}
