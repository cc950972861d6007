package org.iidcheck.internal.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.regex.Pattern;
import org.iidcheck.internal.util.Checksum;

/** What is at a path that iidcheck is about to write. */
enum Occupant {
  /** No file, or an empty one such as mktemp makes. */
  NOTHING,
  OURS,
  FOREIGN,
  FOLDER;

  /** In place of a signature: the file is ours if the MultiQC file beside it holds its checksum. */
  static final String VOUCHED_FOR = "";

  /** Far more than the terms of the largest study take. */
  private static final long LARGEST_VOUCHED = 1 << 28;

  /** The signature is as in {@link ResultFile#signature}. */
  static Occupant of(Path path, String signature) throws IOException {
    try {
      BasicFileAttributes file =
          Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      // A pipe or a device is never opened, since reading one may block or use it up. A link is the
      // user's own.
      if (!file.isRegularFile()) {
        return file.isDirectory() ? FOLDER : FOREIGN;
      }
      try (InputStream in = Files.newInputStream(path)) {
        String head = new String(in.readNBytes(ResultFile.SIGNATURE_BYTES), ISO_8859_1);
        if (head.isEmpty()) {
          return NOTHING;
        }
        if (signature.equals(VOUCHED_FOR)) {
          return file.size() <= LARGEST_VOUCHED && vouchedFor(path) ? OURS : FOREIGN;
        }
        return Pattern.compile(signature).matcher(head).find() ? OURS : FOREIGN;
      }
    } catch (NoSuchFileException absent) {
      return NOTHING;
    }
  }

  private static boolean vouchedFor(Path path) throws IOException {
    String sum = Checksum.md5(Files.readAllBytes(path));
    Path voucher = path.resolveSibling(ResultFile.MULTIQC.fileName());
    // A file that changes meanwhile is another writer's, and is checked again in our turn.
    return of(voucher, "\"covariates_md5\": \"" + sum) == OURS
        || !sum.equals(Checksum.md5(Files.readAllBytes(path)));
  }
}
