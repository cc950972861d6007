package org.iidcheck.internal.util;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;

/** A mistake in the options or the input. Its message names the file, the place and the fix. */
public sealed class UserError extends IllegalArgumentException permits TooLittleMemory {
  private static final long serialVersionUID = 1L;

  private static final Pattern FULL_DISK =
      Pattern.compile("(?i)no space left|not enough space|quota exceeded");

  public UserError(String message) {
    super(message);
  }

  public UserError(String message, Throwable cause) {
    super(message, cause);
  }

  /** As {@link Words#fill} makes it. */
  public static UserError of(String sentence, Object... parts) {
    return new UserError(Words.fill(sentence, parts));
  }

  /** The same error with one more sentence. */
  public UserError adding(String sentence) {
    String message = getMessage() + " " + sentence;
    return this instanceof TooLittleMemory
        ? new TooLittleMemory(message)
        : new UserError(message, this);
  }

  /** Refuses a path that cannot be read as a file, with a message for each cause. */
  public static void requireReadable(Path file, String name) {
    if (Files.isDirectory(file)) {
      throw new UserError(name + " is a folder. Give the path of a file.");
    }
    if (!Files.exists(file)) {
      throw new UserError(name + " does not exist. Check the path.");
    }
    if (!Files.isReadable(file)) {
      throw new UserError(name + " cannot be read. Check its permissions.");
    }
  }

  /** Java has no exception for a full disk or quota, so this goes by the system's words. */
  public static boolean isFullDisk(IOException e) {
    return FULL_DISK.matcher(reason(e)).find();
  }

  /** The cause of a failed file operation, without Java's class names. */
  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof FileSystemException fault) {
      return Objects.requireNonNullElse(fault.getReason(), "the path cannot be used");
    }
    return Objects.requireNonNullElse(e.getMessage(), "input or output failed");
  }
}
