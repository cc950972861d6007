package org.iidcheck.internal.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.iidcheck.internal.util.Interrupts;
import org.iidcheck.internal.util.UserError;
import org.jspecify.annotations.Nullable;

/**
 * What is at a path that iidcheck is about to write.
 *
 * @param signature a regular expression, in ASCII, that is found in the first bytes, read as
 *     ISO-8859-1, of such a file that iidcheck wrote
 * @param voucher the file beside it whose first bytes may hold its checksum, which then decides
 */
record Occupant(Path path, String signature, @Nullable String voucher) {

  static final String NO_SIGNATURE = "(?!)";

  private static final int FIRST_BYTES = 4096;

  /** What a voucher calls the checksum of a table. */
  static String checksumName(String table) {
    return table.replace(".tsv", "_md5");
  }

  /** Empty for a file that is gone. */
  static String checksum(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.md5Hex(in);
    } catch (NoSuchFileException gone) {
      return "";
    }
  }

  /** Whether it is absent, empty as mktemp leaves it, or as iidcheck wrote it. */
  boolean replaceable() {
    try {
      // A pipe or a device is never opened, since reading one may block or use it up. A link is the
      // user's own.
      if (!Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
          .isRegularFile()) {
        return false;
      }
      String sum = voucher == null ? "" : checksum(path);
      String name = Pattern.quote(checksumName(String.valueOf(path.getFileName())));
      String vouched = voucher == null ? "" : head(path.resolveSibling(voucher));
      Matcher recorded = Pattern.compile("\\b" + name + "\\W+(\\w{32})").matcher(vouched);
      String head = head(path);
      return head.isEmpty()
          || (recorded.find()
              ? recorded.group(1).equals(sum)
              : Pattern.compile(signature).matcher(head).find())
          // A file that changes meanwhile is another writer's, and is checked again in our turn.
          || (voucher != null && !sum.equals(checksum(path)));
    } catch (NoSuchFileException absent) {
      return true;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private static String head(Path file) throws IOException {
    try (InputStream in =
        Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
      return new String(in.readNBytes(FIRST_BYTES), ISO_8859_1);
    } catch (NoSuchFileException removedByAnotherWriter) {
      return "";
    }
  }

  /** The one of these files that it is, by whatever name. */
  Optional<Path> among(List<Path> files) {
    for (Path file : files) {
      try {
        if (Files.exists(path) && Files.exists(file) && Files.isSameFile(path, file)) {
          return Optional.of(file);
        }
      } catch (NoSuchFileException removedByAnotherWriter) {
        // What is gone needs no sparing.
      } catch (IOException e) {
        throw unusable(e);
      }
    }
    return Optional.empty();
  }

  /** {@code option} is the one that names the path. */
  void requireReplaceable(List<Path> inputs, String option) {
    Optional<Path> input = among(inputs);
    if (input.isPresent()) {
      throw UserError.of(
          "Writing {} would replace the input {}. Choose another {}.", path, input.get(), option);
    }
    if (!replaceable()) {
      throw UserError.of(
          Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
              ? "Cannot write {}: it is a folder. Choose another {}."
              : "Writing {} would replace a file that iidcheck did not write there, or that was"
                  + " edited since. Move it, or choose another {}.",
          path,
          option);
    }
  }

  private UserError unusable(IOException e) {
    Interrupts.check(e);
    return new UserError(
        "Cannot use " + path + ": " + UserError.reason(e) + ". Choose another place.", e);
  }
}
