package org.iidcheck.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.pipeline.Outputs;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.Launcher;
import org.iidcheck.internal.util.StagedFiles;
import org.iidcheck.internal.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * How a command ended. It is the content of the file that --status names.
 *
 * @param message why it failed
 * @param genes with {@code samples}, the size of the study that import or run prepared
 */
public record Status(
    int formatVersion,
    Ending outcome,
    @Nullable String message,
    @Nullable Integer genes,
    @Nullable Integer samples,
    String version) {
  private static final int FORMAT_VERSION = 1;
  private static final String SIGNATURE = "\\A\\{\\s*\"format_version\": \\d+,\\s*\"outcome\": ";

  static final Status DONE = done(null, null);

  /** The ways to end. */
  public enum Ending {
    DONE,
    BAD_INPUT,
    OUT_OF_MEMORY,
    STOPPED,
    BUG
  }

  static Status done(@Nullable Integer genes, @Nullable Integer samples) {
    return new Status(FORMAT_VERSION, Ending.DONE, null, genes, samples, Version.CURRENT);
  }

  static Status failed(Ending ending, String message) {
    return new Status(
        FORMAT_VERSION, ending, Console.spelled(message), null, null, Version.CURRENT);
  }

  int exitCode() {
    return switch (outcome) {
      case DONE -> 0;
      case BUG -> 1;
      case BAD_INPUT -> 2;
      // nf-core's configs, and ours, retry 104 with more memory.
      case OUT_OF_MEMORY -> Launcher.IS_WORKFLOW ? 104 : 2;
      case STOPPED -> 3;
    };
  }

  /**
   * Refuses a path that holds anything but an earlier status, and returns what will write one
   * there.
   */
  static Consumer<Status> reserve(Path file) {
    Consumer<StagedFiles.Content> out =
        Outputs.reserve(file, SIGNATURE, OptionCatalog.STATUS.flag(), List.of());
    return status -> out.accept(path -> Files.writeString(path, Json.of(status)));
  }
}
